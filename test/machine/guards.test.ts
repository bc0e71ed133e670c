import { DefinitionError, type Link, trigger } from 'stateyard';
import { bare, describeMachines, namesOf, syncRig } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const Go = trigger('go');

describeMachines('a description that is a function', (rig) => {
  async function refusing(description: any) {
    const { machine } = rig(
      { A: (a, { B }) => a.linkTo(B, () => false, description), B: bare },
      { switches: { short: 3 } },
    );
    await machine.start('A');
    const { reasons } = await failureOf(() => machine.transitionTo('B'));
    return [reasons, machine.whyNot('B'), machine.view.targets[0]!.reasons];
  }

  it('is given the switches', async () => {
    expect(await refusing(({ short }: any) => `${short} more`)).toEqual(Array(3).fill(['3 more']));
  });

  it.each([throwing(new Error('no')), () => undefined, () => '', () => Promise.reject(new Error('no'))])(
    'gives way to the general reason when it gives no text',
    async (description) => {
      expect(await refusing(description)).toEqual(Array(3).fill(['a guard of the link from A to B is false']));
    },
  );
});

describe('a guard that makes a query', () => {
  function asking(query: (machine: any) => unknown) {
    const { machine } = syncRig({
      A: (a, { B, C }) => [
        a.linkTo(B, (): boolean => !!query(machine)),
        a.linkTo(B, (): boolean => !!query(machine)).on(Go),
        a.linkTo(C),
      ],
      B: bare,
      C: bare,
    });
    machine.start('A');
    return machine;
  }

  it.each<[string, (machine: any) => unknown]>([
    ['activeTargetStates', (machine) => machine.activeTargetStates],
    ['inactiveTargetStates', (machine) => machine.inactiveTargetStates],
    ['activeTargetsOf', (machine) => machine.activeTargetsOf('A')],
    ['permittedTriggers', (machine) => machine.permittedTriggers],
    ['canTransitionTo', (machine) => machine.canTransitionTo('B')],
    ['canFire', (machine) => machine.canFire(Go)],
    ['whyNot', (machine) => machine.whyNot('B')],
    ['view', (machine) => machine.view],
  ])('is a DefinitionError when %s reads it again', async (name, query) => {
    const machine = asking(query);
    const error = await failureOf(() => machine.transitionTo('B'));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error).toMatchObject({ code: 'RECURSIVE_GUARD', message: expect.stringContaining(name) });
    expect(machine.canTransitionTo('C')).toBe(true);
  });

  it('may ask where the machine is, or about another link', () => {
    const machine = asking((own) => own.isIn('A') && own.canTransitionTo('C'));
    expect(namesOf(machine.activeTargetStates)).toEqual(['B', 'C']);
  });
});

describeMachines('a reversible exit', (rig) => {
  it('is final, but allows back', async () => {
    const { machine, where } = rig({
      A: (a, { Out }) => a.linkTo(Out),
      Out: (out) => out.markFinal({ exit: true, reversible: true }),
    });
    await machine.start('A');
    await machine.transitionTo('Out');
    expect([machine.isFinal, machine.canGoBack]).toEqual([true, true]);
    await machine.back();
    expect(where()).toBe('A');
  });

  it('must be an exit', () => {
    expect(() => rig({ A: (a) => a.markFinal({ reversible: true }) })).toThrow(/A is reversible.*exit: true/);
  });
});

describe('a skippable link', () => {
  it.each<(link: Link<any>) => unknown>([
    (link) => link.skippable().on(Go),
    (link) => link.auto().skippable(),
    (link) => link.skippable().aside(),
    (link) => link.aside().skippable(),
  ])('must be plain, and not aside', (declare) => {
    expect(() => syncRig({ A: (a, { A }) => declare(a.linkTo(A)) })).toThrow(
      /from A to A calls both skippable\(\) and/,
    );
  });
});
