import { type Link, trigger } from 'stateyard';
import { bare, describeMachines, type Graph, loggingObserver, namesOf } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const Go = trigger('go');
type Policy = Parameters<Link<unknown>['notifying']>[0];

/** Root holds Left (L1, L2) and Right (R1). `source` has the one link, taken by Go. */
function tree(source: string, target: string, policy?: Policy): Graph {
  const parents = { Root: '', Left: 'Root', L1: 'Left', L2: 'Left', Right: 'Root', R1: 'Right', Out: '' };
  const graph: Graph = {};
  for (const [name, parent] of Object.entries(parents)) {
    graph[name] = (state, classes) => {
      if (parent) state.substateOf(classes[parent]);
      if (name === 'Right') state.startIn(classes.R1);
      if (name === source)
        state
          .linkTo(classes[target])
          .on(Go)
          .notifying(policy ?? {});
    };
  }
  return graph;
}

const brief = (log: string[]) => log.map((line) => line.replace(/(.*) leave/, '-$1').replace(/(.*) enter/, '+$1'));

describeMachines('substates', (rig) => {
  it.each([
    ['L1', 'L1', 'L2', '-L1 +L2'],
    ['L1', 'L1', 'Right', '-L1 -Left +Right +R1'],
    ['L1', 'Root', 'Out', '-L1 -Left -Root +Out'],
    ['Out', 'Out', 'L2', '-Out +Root +Left +L2'],
    ['L1', 'L1', 'Left', '-L1'],
    ['L1', 'Left', 'Left', '-L1 -Left +Left'],
    ['L1', 'Root', 'Left', '-L1'],
    ['L1', 'Left', 'L1', '-L1 +L1'],
    ['Left', 'Left', 'L1', '+L1'],
    ['R1', 'R1', 'Right', '-R1 +R1'],
    ['R1', 'Right', 'Right', '-R1 -Right +Right +R1'],
  ])("in %s, %s's link to %s tells %s", async (current, source, target, expected) => {
    const { machine, log } = rig(tree(source, target));
    await machine.resetTo(current);
    await machine.fire(Go);
    expect(brief(log).join(' ')).toBe(expected);
  });

  it.each<[Policy, string]>([
    [{ reach: 'changed' }, '-L1 +L2'],
    [{ reach: 'shared-parent' }, '-L1 -Left +Left +L2'],
    [{ reach: 'all' }, '-L1 -Left -Root +Root +Left +L2'],
    [{ reach: 'all', leave: 'parent-first', enter: 'child-first' }, '-Root -Left -L1 +L2 +Left +Root'],
    [{ reach: 'none' }, ''],
  ])('notifying %j tells "%s", and changes nothing else', async (policy, expected) => {
    const { machine, log } = rig(tree('L1', 'L2', policy), { activations: true });
    await machine.start('L1');
    log.length = 0;
    const heard: string[] = [];
    machine.observe(loggingObserver(heard));
    await machine.fire(Go);
    expect(brief(log.filter((line) => !line.includes('activate'))).join(' ')).toBe(expected);
    expect(log.filter((line) => line.includes('activate'))).toEqual(['L1 deactivate', 'L2 activate']);
    expect(heard).toEqual(['observer leave', 'observer transition', 'observer enter', 'observer final']);
  });

  it('follow startIn on start, on a reset and in change.to', async () => {
    const { machine, classes } = rig(tree('Out', 'Right'));
    const reached: string[] = [];
    machine.observe({
      onEnter: ({ to }) => reached.push(to.stateName),
      onReset: ({ to }) => reached.push(to.stateName),
    });
    await machine.start('Right');
    await machine.resetTo('Right');
    await machine.resetTo('Out');
    await machine.fire(Go);
    expect(reached).toEqual(['R1', 'R1', 'Out', 'R1']);
    expect(namesOf(machine.hierarchy)).toEqual(['Root', 'Right', 'R1']);
    expect([machine.isIn('Left', classes.Root), machine.isIn('Left'), machine.isIn()]).toEqual([true, false, false]);
  });

  it.each([
    [true, 'Second'],
    [false, 'First'],
  ])('with resume %s start a later visit in %s, until a reset', async (resume, expected) => {
    const { machine, where } = rig({
      Out: (out, { Parent }) => out.linkTo(Parent),
      Parent: (parent, { First, Out }) => [parent.startIn(First, { resume }), parent.linkTo(Out)],
      First: (first, { Parent, Second }) => [first.substateOf(Parent), first.linkTo(Second)],
      Second: (second, { Parent }) => second.substateOf(Parent),
    });
    await machine.start('Parent');
    for (const name of ['Second', 'Out', 'Parent']) await machine.transitionTo(name);
    expect(where()).toBe(expected);
    await machine.resetTo('Out');
    await machine.transitionTo('Parent');
    expect(where()).toBe('First');
  });
});

describeMachines('activation', (rig) => {
  const activations = true;

  it('follows onEnter and comes before onLeave', async () => {
    const { machine, log } = rig(tree('Left', 'Out'), { activations });
    await machine.start('Left');
    expect(log.splice(0)).toEqual(['Root enter', 'Root activate', 'Left enter', 'Left activate']);
    await machine.fire(Go);
    expect(log).toEqual([
      'Left deactivate',
      'Left leave',
      'Root deactivate',
      'Root leave',
      'Out enter',
      'Out activate',
    ]);
  });

  it('alternates strictly under activate and deactivate', async () => {
    const { machine, log } = rig(tree('Left', 'Out'), { activations });
    await machine.resetTo('Left');
    await machine.deactivate();
    expect(log).toEqual([]);
    await machine.activate();
    await machine.activate();
    await machine.deactivate();
    await machine.deactivate();
    expect(log.splice(0)).toEqual(['Root activate', 'Left activate', 'Left deactivate', 'Root deactivate']);
    await machine.fire(Go);
    expect(log).toEqual(['Left leave', 'Root leave', 'Out enter', 'Out activate']);
  });

  it.each(['resetTo', 'dispose'] as const)('ends with %s', async (command) => {
    const { machine, log } = rig(tree('Left', 'Out'), { activations });
    await machine.start('Left');
    log.length = 0;
    await machine[command]('Left');
    expect(log).toEqual(['Left deactivate', 'Root deactivate']);
  });

  it('alternates even when onActivate throws', async () => {
    const { machine, log } = rig({ A: (a) => (a.onActivate = throwing('no')), B: bare }, { activations });
    expect((await failureOf(() => machine.start('A'))).errors).toEqual(['no']);
    await machine.activate();
    await machine.resetTo('B');
    expect(log).toEqual(['A enter', 'A deactivate']);
  });
});
