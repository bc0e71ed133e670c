import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const builds = { import: (name) => import(name), require };

for (const entry of Object.keys(require('stateyard/package.json').exports)) {
  if (entry === './package.json') continue;
  const name = `stateyard${entry.slice(1)}`;
  const [esm, cjs] = [await import(name), require(name)];
  assert.deepEqual(Object.keys(esm).sort(), Object.keys(cjs).sort());
  for (const [key, value] of Object.entries(esm)) {
    assert.notEqual(value, cjs[key], `${key} is the same in both builds, so this program proves nothing`);
    if (!(value.prototype instanceof Error)) continue;
    assert.ok(Object.create(value.prototype) instanceof cjs[key], `${key} is a stranger`);
  }
}

// `theirs` declares what `ours` runs.
const [theirs, ours] = process.argv.slice(2).map((how) => builds[how]);
const [a, b] = [await theirs('stateyard'), await ours('stateyard')];

const Press = a.trigger('press');
const Lights = a.stateGroup('lights');
class Off extends a.State {
  constructor() {
    super();
    this.linkTo(On).on(Press);
  }
}
class On extends b.State {
  constructor() {
    super();
    this.linkTo(Off).on(Press);
  }
}
a.state(Lights, { name: 'off' })(Off);
b.state(Lights, { name: 'on' })(On);

for (const provider of [new a.ManualStateProvider([new Off(), new On()]), new b.ScanningStateProvider(Lights)]) {
  const machine = new b.StateMachine(provider, {});
  machine.start(Off);
  assert.ok(machine.currentState instanceof b.State);
  machine.fire(Press);
  assert.ok(machine.currentState instanceof a.State);
  assert.throws(() => machine.transitionTo('nowhere'), a.UnknownStateError);
  assert.throws(() => machine.transitionTo(On), a.StateMachineError);
  assert.match((await theirs('stateyard/graph')).toMermaid(machine), /press/);
}

class Name extends a.Step {
  constructor() {
    super();
    this.asks('name');
    this.linkTo(Done).do(() => {
      throw new a.IssuesError([{ message: 'Taken', field: 'name' }]);
    });
  }
}
class Done extends a.Step {}
const wizard = new b.Wizard(new b.ManualStateProvider([Name, Done]), { name: '' }, { first: Name });
const store = await theirs('stateyard/store');
const memory = new store.MemoryStore();
const saving = await store.persist(wizard, memory, 'id', { trustClassNames: true });
await wizard.start();
await wizard.next();
await saving.flush();
assert.equal(wizard.view.issues[0].message, 'Taken');
assert.equal((await memory.load('id')).snapshot.state, 'Name');

console.log('no strangers');
