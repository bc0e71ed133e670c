// Every release must open these fixtures as they are. Never regenerate them: a new format gets a new folder.
import { readFileSync } from 'node:fs';
import { deserialize } from 'stateyard/store';
import { answer, at } from '../wizard/build.js';
import { claimWizard } from './support/claim.js';

async function opened(submit?: (answers: any) => unknown) {
  const wizard = claimWizard(submit);
  await wizard.restore(deserialize(readFileSync('test/fixtures/format-2/wizard.json', 'utf8')));
  return wizard;
}

describe("a wizard's snapshot of format 2", () => {
  it('is on its side page, inside a new entry of a list inside a task', async () => {
    const wizard = await opened();
    expect([at(wizard), wizard.view.within.map(({ id }) => id)]).toEqual(['Help', ['ItemsHub', 'item-3']]);
    await wizard.previous();
    await wizard.previous();
    expect(wizard.view.current!.parts).toMatchObject([{ id: 'item-2', status: 'done' }]);
    await wizard.add();
    expect(wizard.view.current!.address).toBe('Item~item-4');
  });

  it("has its hidden and its skipped answer, its entry's input, and its submit's issue", async () => {
    const wizard = await opened();
    expect(wizard.snapshot().switches).toMatchObject({ phone: '12 34', story: 'half a sen' });
    expect((wizard.view.inputs.items as any)[0]).toEqual({ price: '1.50' });
    expect(wizard.view.outline[0]!.issues).toEqual([{ message: 'We cannot write to you.', field: 'by', code: 'post' }]);
  });

  it('asks again for the omitted path, goes on with its edit, and submits what counts', async () => {
    let sent: any;
    const wizard = await opened((answers) => (sent = answers));
    await wizard.previous();
    await wizard.previous();
    await answer(wizard, {});
    expect(at(wizard)).toBe('Bank');
    await answer(wizard, { 'bank.pin': '1234' }, {});
    expect({ ...sent, items: sent.items.map(({ price }: any) => price.toFixed(2)) }).toEqual({
      by: 'post',
      phone: '',
      story: '',
      items: ['1.50'],
      item: { price: '' },
      bank: { name: 'North', pin: '1234' },
    });
  });
});
