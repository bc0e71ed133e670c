import { assertValid } from 'stateyard/graph';
import { grantWizards } from '../../examples/grant/grant.js';
import { Eligibility } from '../../examples/grant/steps/eligibility.js';
import { runMain } from './run-main.js';

function setUp(references: (string | undefined)[] = ['G-1']) {
  const received: { application: any; key: string }[] = [];
  const create = grantWizards({
    async receive(application, key) {
      received.push({ application, key });
      return references.shift();
    },
  });
  return { create, received };
}

async function pass(wizard, ...pages: object[]) {
  for (const answers of pages) {
    for (const [path, value] of Object.entries(answers)) wizard.setAnswer(path, value);
    expect({ ...(await wizard.next()), issues: wizard.view.issues }).toEqual({ ok: true, issues: [] });
  }
}

/** Does every task that is needed, and rests at the task list. */
async function fillIn(wizard) {
  await wizard.start();
  await pass(wizard, { isNonProfit: true });
  await wizard.open('organisation');
  await pass(
    wizard,
    { 'organisation.name': 'Yard', 'organisation.founded': '2019-04-01' },
    { 'organisation.kind': 'group' },
    { email: 'a@example.org' },
  );
  await wizard.open('trustees');
  for (const name of ['One', 'Two']) {
    await wizard.add();
    await pass(wizard, { 'trustee.name': name, 'trustee.isPaid': false }, {});
  }
  await pass(wizard, {});
  await wizard.open('project');
  await pass(wizard, { 'project.title': 'Orchard', 'project.summary': 'Trees' }, { 'project.helps': ['everyone'] });
  await wizard.open('amount');
  await pass(wizard, { amount: 900 });
  return wizard;
}

const statuses = (wizard) => Object.fromEntries(wizard.view.current.parts.map(({ id, status }) => [id, status]));

describe('the grant example', () => {
  it('has a valid graph', () => {
    assertValid(setUp().create().machine, { start: Eligibility });
  });

  it('sends both trustees, and nothing that a change made needless', () => {
    const printed = runMain('grant');
    const { trustees, amount, accounts, email } = JSON.parse(/^Received: (.*)$/m.exec(printed)![1]!);
    expect({ trustees, amount, accounts, email }).toEqual({
      trustees: [
        {
          name: 'First Trustee',
          isPaid: false,
          paidFor: '',
          interests: [{ organisation: 'Westhalt Seeds', role: 'Director' }],
        },
        { name: 'Second Trustee', isPaid: false, paidFor: '', interests: [] },
      ],
      amount: 8000,
      accounts: undefined,
      email: 'hello@example.org',
    });
    expect(printed).toContain('[locked] How much you need');
    expect(printed).toContain('The application is complete: G-1001');
  });

  it('stops at the task list when a larger amount calls for the accounts', async () => {
    const wizard = await fillIn(setUp().create());
    await pass(wizard, {});
    await wizard.edit('amount');
    wizard.setAnswer('amount', 20_000);
    await wizard.next();
    expect(statuses(wizard)).toMatchObject({ amount: 'done', accounts: 'not-started' });
    await wizard.open('accounts');
    await pass(wizard, { accounts: { id: '1', name: 'a.pdf', bytes: 1 } }, {});
    expect(wizard.view.current.name).toBe('check-answers');
  });

  it('holds back a referee who is half filled in, until that task is emptied', async () => {
    const wizard = await fillIn(setUp().create());
    await wizard.open('referee');
    wizard.setAnswer('referee.name', 'Half');
    await wizard.previous();
    await wizard.next();
    expect(wizard.view.issues).toMatchObject([{ code: 'unfinished', part: 'referee' }]);
    await wizard.remove('referee');
    await pass(wizard, {});
  });

  it('shows the funder’s issue inside its task, after a reload too, and tries again with the same key', async () => {
    const { create, received } = setUp([undefined, 'G-2']);
    const first = await fillIn(create());
    await pass(first, {});
    first.setAnswer('declared', true);
    expect(await first.next()).toEqual({ ok: false, reason: 'failed' });

    const wizard = create();
    await wizard.restore(first.snapshot());
    await wizard.edit('contact');
    expect(wizard.view.issues).toMatchObject([{ field: 'email' }]);
    await pass(wizard, { email: 'b@example.org' }, {});
    expect(wizard.view).toMatchObject({ status: 'complete', answers: { reference: 'G-2' } });
    expect(received.map(({ application, key }) => [application.email, key])).toEqual([
      ['a@example.org', expect.any(String)],
      ['b@example.org', received[0]!.key],
    ]);
  });
});
