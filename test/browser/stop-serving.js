export default () => globalThis.stopServing();
