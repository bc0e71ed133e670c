import { eventually, useChromium } from './chromium.js';
import { useSite } from './site.js';
import { Tab } from './tab.js';

const { newProfile } = useChromium();
const origin = useSite('test/browser/parts');

it.each(['/?step=', '/apply/'])('walks through detours and nested lists at %s', async (prefix) => {
  const tab = await Tab.open(await newProfile(), origin() + prefix);
  const { page } = tab;
  const answer = page.getByLabel('Answer');
  const isAt = (step: string) =>
    eventually(async () =>
      expect([await page.locator('h1').innerText(), page.url()]).toEqual([step, origin() + prefix + step]),
    );
  const press = (name: string, step: string) =>
    tab
      .button(name)
      .click()
      .then(() => isAt(step));
  const go = (delta: number, step: string) => tab.go(delta).then(() => isAt(step));

  await press('Next', 'phone');
  await press('Skip', 'tasks');
  await go(-1, 'phone');
  await press('Help', 'help');
  await go(-1, 'phone');
  await press('Skip', 'tasks');
  await press('Open children', 'children');

  await press('Add', 'name~child-1');
  await answer.fill('Bo');
  await press('Next', 'school~child-1');
  await press('Next', 'toys~child-1');
  await press('Add', 'kind~toy-2');
  await answer.fill('kite');
  await page.reload();
  await isAt('kind~toy-2');
  await go(-4, 'children');
  await go(4, 'kind~toy-2');
  expect(await answer.inputValue()).toBe('kite');
  await press('Next', 'toys~child-1');
  await press('Next', 'children');

  await press('Add', 'name~child-3');
  await go(-1, 'children');
  await go(1, 'children');
  expect(await tab.button(/^Open/).allInnerTexts()).toEqual(['Open child-1']);
  await go(-1, 'tasks');

  await page.goto(`${origin()}${prefix}name~child-1`);
  await isAt('name~child-1');
  expect(await answer.inputValue()).toBe('Bo');
  await page.goto(`${origin()}${prefix}children`);
  await press('Remove child-1', 'children');
  await page.goto(`${origin()}${prefix}kind~toy-2`);
  await isAt('children');
});
