import { element } from './dom.js';

/** Heights, in hundredths of the window's. */
const LOWEST = 15;
const HIGHEST = 100;
const AT_FIRST = 46;
const STEPS: Readonly<Record<string, number>> = { ArrowUp: 5, ArrowDown: -5, Home: -HIGHEST, End: HIGHEST };

/** The panel's upper edge, which is dragged or moved with the arrow keys. It sets a custom property of `host`. */
export function grip(host: HTMLElement, onResize: () => void): HTMLElement {
  const edge = element('div.grip', {
    role: 'separator',
    tabindex: '0',
    'aria-label': "The panel's height",
    'aria-valuemin': String(LOWEST),
    'aria-valuemax': String(HIGHEST),
  });
  let height = AT_FIRST;
  const resize = (wanted: number): void => {
    height = Math.min(Math.max(wanted, LOWEST), HIGHEST);
    host.style.setProperty('--stateyard-height', `${height}vh`);
    edge.setAttribute('aria-valuenow', String(Math.round(height)));
  };
  const move = (wanted: number): void => {
    resize(wanted);
    onResize();
  };
  edge.addEventListener('keydown', (event) => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    move(height + STEPS[event.key]!);
  });
  edge.addEventListener('pointerdown', ({ pointerId }) => edge.setPointerCapture(pointerId));
  edge.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (edge.hasPointerCapture(pointerId)) move(HIGHEST * (1 - clientY / innerHeight));
  });
  resize(height);
  return edge;
}
