import type { Omission } from '../watching/omission.js';
import type { Change } from '../watching/sketch.js';
import type { Entry, Move, Timeline } from '../watching/timeline.js';
import { arrange, button, element } from './dom.js';

type Mask = (text: string) => string;

/** The timeline, newest first. */
export class TimelinePane {
  readonly root: HTMLElement;
  private readonly items = element('ol.entries');
  private readonly footer = element('p.quiet');
  private readonly drawn = new WeakMap<Entry, { readonly revision: number; readonly item: HTMLElement }>();

  constructor(
    private readonly timeline: Timeline,
    onChange: () => void,
  ) {
    const clear = button('Clear', () => {
      timeline.clear();
      onChange();
    });
    const heading = element('div.heading', {}, element('h2', {}, 'Timeline'), clear);
    const attributes = { tabindex: '0', role: 'group', 'aria-label': 'Timeline' };
    this.root = element('div.pane.timeline', attributes, heading, this.items, this.footer);
  }

  render(omission: Omission): void {
    const { entries, dropped } = this.timeline;
    arrange(this.items, entries.map((entry) => this.itemOf(entry, omission)).reverse());
    const ending = dropped ? `${dropped} earlier entries were dropped.` : '';
    this.footer.textContent = entries.length ? ending : 'Moves, refused commands and errors will be listed here.';
  }

  /** An entry is masked again as it is drawn, since it may quote what was typed into an omitted field only later. */
  private itemOf(entry: Entry, { secrets }: Omission): HTMLElement {
    const revision = entry.revision + secrets.revision;
    const mask: Mask = (text) => secrets.mask(text);
    if (this.drawn.get(entry)?.revision !== revision) this.drawn.set(entry, { revision, item: entryItem(entry, mask) });
    return this.drawn.get(entry)!.item;
  }
}

function entryItem(entry: Entry, mask: Mask): HTMLElement {
  const { command, outcome, times, startedAt, milliseconds, moves, earlierMoves, notes, changes } = entry;
  const head = element(
    'p.head',
    {},
    element('span.name', {}, command, times > 1 && element('span.quiet', {}, ` ×${times}`)),
    ' ',
    outcome !== 'done' && element('span.status', {}, outcome),
    ' ',
    element('span.time', {}, outcome !== 'running' && `${duration(milliseconds)} · `, clockTime(startedAt)),
  );
  return element(
    'li',
    { 'data-status': outcome },
    head,
    earlierMoves > 0 && element('p.quiet', {}, `${earlierMoves} earlier moves`),
    ...moves.map(moveLine),
    ...notes.map((note) => element('p.reason', {}, mask(note))),
    ...[...changes.values()].map((change) => changeLine(change, mask)),
    entry.hasMoreChanges && element('p.quiet', {}, 'and more changes'),
  );
}

function moveLine({ from, to, cause }: Move): HTMLElement {
  return element('p.move', {}, `${from ?? ''} → `, element('b', {}, to), ' ', element('span.quiet', {}, `(${cause})`));
}

function changeLine({ path, before, after }: Change, mask: Mask): HTMLElement {
  return element(
    'p.change',
    {},
    `${mask(path) || 'value'}: `,
    before !== undefined && element('del', {}, mask(before)),
    before !== undefined && ' → ',
    after === undefined ? 'removed' : element('ins', {}, mask(after)),
  );
}

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

function clockTime(time: number): string {
  return new Date(time).toTimeString().slice(0, 8);
}
