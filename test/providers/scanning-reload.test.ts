import { runInThisContext } from 'node:vm';
import { ScanningStateProvider, State, StateMachine, state, stateGroup } from 'stateyard';

let group: any;
beforeEach(() => {
  group = stateGroup('reloaded');
});

/** Runs a file that declares these states, as a dev server would: the group and the container live on. */
async function load(url: string, ...names: string[]) {
  const classes = names.map((name) => `state(group)(class ${name} extends State {});`);
  runInThisContext(`(state, group, State) => { ${classes.join('\n')} }`, { filename: url })(state, group, State);
}

const names = () => new ScanningStateProvider(group).stateClasses.map(({ name }) => name);
const construct = () => new StateMachine(new ScanningStateProvider(group), {});

it.each([
  ['in a browser', 'http://localhost:5173/cart.ts', '?t=1'],
  ['on a server', '/app/cart.ts', ''],
])("takes a saved file's class in place of the old one %s", async (_, url, query) => {
  await load(url, 'Cart');
  const [old] = new ScanningStateProvider(group).stateClasses;
  const running = construct();
  await load(url + query, 'Cart');
  expect(construct().stateFor('Cart')).not.toBeInstanceOf(old);
  expect(running.stateFor('Cart')).toBeInstanceOf(old);
});

it('forgets a class that the saved file renamed, and no other', async () => {
  await load('http://localhost:5173/pay.ts', 'Pay');
  await load('http://localhost:5173/cart.ts?t=1', 'Cart');
  await load('http://localhost:5173/cart.ts?t=2', 'Basket');
  expect(names()).toEqual(['Pay', 'Basket']);
});

it('refuses a namesake from another file, even after a machine was made', async () => {
  await load('http://localhost:5173/cart.ts', 'Cart');
  construct();
  await load('http://localhost:5173/other-cart.ts?t=1', 'Cart');
  expect(construct).toThrow('Two classes are named Cart');
});

it('refuses namesakes in one file until it is mended', async () => {
  await load('http://localhost:5173/cart.ts', 'Cart');
  await load('http://localhost:5173/cart.ts?t=1', 'Cart', 'Cart');
  expect(construct).toThrow('Two classes are named Cart');
  await load('http://localhost:5173/cart.ts?t=2', 'Cart');
  expect(names()).toEqual(['Cart']);
});
