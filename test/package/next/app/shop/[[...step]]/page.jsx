export { Rendering as default } from '../../rendering.jsx';
