import type { Part, RouteStep, WizardView } from '../../wizard/index.js';
import type { Omission } from '../watching/omission.js';
import { describeError } from '../watching/text.js';
import type { Row } from '../watching/values.js';
import type { Way } from '../watching/ways.js';
import { element, list } from './dom.js';

const WAY_STATUS = { on: 'on', off: 'off', foreign: 'off', broken: 'error' } as const;
const MOST_PARTS = 50;

/** Targets or triggers, each with the reasons why it is off. */
export function waysList(ways: readonly Way[]): HTMLElement | undefined {
  const items = ways.map(({ name, status, reasons }) =>
    row(status, name, WAY_STATUS[status], ...reasons.map((reason) => element('p.reason', {}, reason))),
  );
  return list('ul.rows', items);
}

/** Fields and their values. */
export function valuesList(rows: readonly Row[]): HTMLElement | undefined {
  return list(
    'dl.values',
    rows.map(([path, value]) => element('div', {}, element('dt', {}, `${path}: `), element('dd', {}, value))),
  );
}

/** What the user is being told. */
export function problemsList<A>({ issues, error }: WizardView<A>, omission: Omission): HTMLElement | undefined {
  const texts = [...issues.map(({ message }) => message), ...(error === undefined ? [] : [describeError(error)])];
  return list(
    'ul.problems',
    texts.slice(0, MOST_PARTS).map((text) => element('li', {}, omission.shown(text))),
  );
}

/** The route, with each hub's parts, and the steps of those that are open. */
export function routeList<A>(view: WizardView<A>, omission: Omission): HTMLElement | undefined {
  const { outline, within, current, steps, routeKnown } = view;

  const stepItem = ({ title, status, skipped, parts }: RouteStep<A>): HTMLElement => {
    const more = parts.length - MOST_PARTS;
    const items = [...parts.slice(0, MOST_PARTS).map(partItem), ...(more > 0 ? [remark(`${more} more`)] : [])];
    const shown = skipped && status !== 'current' ? 'skipped' : status;
    return row(shown, omission.shown(title), shown, list('ol.rows', items));
  };
  const partItem = ({ id, title, status, steps: own }: Part<A>): HTMLElement => {
    const isOpen = within.some((part) => part.id === id);
    return row(
      status,
      omission.shown(title),
      status.replace('-', ' '),
      list('ol.rows', isOpen ? own.map(stepItem) : []),
    );
  };

  const items = outline.map(stepItem);
  if (items.length && !routeKnown) items.push(remark('The rest depends on answers still to come.'));
  if (current && !steps.some(({ address }) => address === current.address))
    items.push(row('current', omission.shown(current.title), 'side page'));
  return list('ol.rows', items);
}

function row(status: string, name: string, label: string, ...details: (Node | undefined)[]): HTMLElement {
  const head = element('p.head', {}, element('span.name', {}, name), ' ', element('span.status', {}, label));
  return element('li', { 'data-status': status }, head, ...details);
}

function remark(text: string): HTMLElement {
  return element('li.quiet', {}, text);
}
