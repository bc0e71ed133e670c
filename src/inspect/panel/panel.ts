import { attempt } from '../watching/text.js';
import type { Watched } from '../watching/watched.js';
import { arrange, button, element } from './dom.js';
import { grip } from './grip.js';
import { Sheet } from './sheet.js';
import { addStyles } from './styles.js';

/** A registered symbol, so that both builds of the package share one panel. */
const PANEL: unique symbol = Symbol.for('stateyard.inspector');
/** However fast a machine runs, the panel is drawn at most this often. */
const FRAME_MILLISECONDS = 60;
/** A guard may read the time, or switches that were written with no command. */
const POLL_MILLISECONDS = 1000;
/** A page that listens for keys or forms everywhere, as a game does, must not hear those of the panel. */
const KEPT_EVENTS = ['keydown', 'keyup', 'keypress', 'click', 'pointerdown', 'mousedown', 'input'];

type Page = Document & { [PANEL]?: Panel };
type AnySheet = Pick<Sheet<unknown>, 'name' | 'root' | 'summary' | 'actions' | 'render' | 'onShown'>;

/** The one panel of a page. */
export function panelOf(page: Page): Panel {
  return (page[PANEL] ??= new Panel(page));
}

/** The dock at the bottom of the page, with a tab for each machine. */
export class Panel {
  private readonly host = element('stateyard-inspector');
  private readonly tabs = new Map<AnySheet, HTMLElement>();
  private readonly tabList = element('div.tabs', { role: 'tablist', 'aria-label': 'Machines' });
  private readonly opener = button('Inspector', () => this.toggle(true), { class: 'opener', 'aria-expanded': 'false' });
  private readonly closer = button('Hide', () => this.toggle(false), { 'aria-expanded': 'true' });
  private readonly bar = element('div.bar');
  private readonly grip = grip(this.host, () => this.schedule());
  private readonly dock = element('aside.dock', { 'aria-label': 'State machine inspector' });
  private readonly root = element('div.root');
  private selected: AnySheet | undefined;
  private isOpen = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isDue = false;

  constructor(private readonly page: Page) {
    const shadow = this.host.attachShadow({ mode: 'open' });
    addStyles(shadow);
    shadow.append(this.root);
    for (const type of KEPT_EVENTS) shadow.addEventListener(type, (event) => event.stopPropagation());
    this.dock.addEventListener('keydown', ({ key }) => key === 'Escape' && this.toggle(false));
    this.tabList.addEventListener('keydown', (event) => this.moveAmongTabs(event));
  }

  /** Returns the function that removes it. The panel goes with the last. */
  add<S>(watched: Watched<S>, name: string | undefined, open: boolean | undefined): () => void {
    const sheet: Sheet<S> = new Sheet(
      watched,
      this.unique(name || (watched.assembly ? 'Wizard' : 'Machine')),
      () => sheet === this.selected && this.schedule(),
    );
    this.isOpen = this.tabs.size ? this.isOpen || open === true : open !== false;
    this.tabs.set(
      sheet,
      button(sheet.name, () => this.select(sheet), { role: 'tab' }),
    );
    this.selected ??= sheet;
    this.layOut();
    // The caller may be a hook in the middle of a move, when no guard should be read.
    queueMicrotask(() => this.render());
    return () => {
      sheet.stop();
      this.remove(sheet);
    };
  }

  private remove(sheet: AnySheet): void {
    if (!this.tabs.delete(sheet)) return;
    if (this.selected === sheet) [this.selected] = this.tabs.keys();
    if (this.selected) {
      this.layOut();
      return this.schedule();
    }
    clearTimeout(this.timer);
    this.host.remove();
    delete this.page[PANEL];
  }

  private unique(name: string): string {
    const taken = new Set([...this.tabs.keys()].map((sheet) => sheet.name));
    let unique = name;
    for (let count = 2; taken.has(unique); count++) unique = `${name} ${count}`;
    return unique;
  }

  private select(sheet: AnySheet): void {
    this.selected = sheet;
    this.layOut();
    this.render();
    this.tabs.get(sheet)!.focus();
  }

  private toggle(isOpen: boolean): void {
    this.isOpen = isOpen;
    this.layOut();
    this.render();
    (isOpen ? this.tabs.get(this.selected!)! : this.opener).focus();
  }

  private moveAmongTabs(event: KeyboardEvent): void {
    const sheets = [...this.tabs.keys()];
    const here = sheets.indexOf(this.selected!);
    const place = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    if (place === undefined) return;
    event.preventDefault();
    this.select(sheets.at(place % sheets.length)!);
  }

  private layOut(): void {
    const sheet = this.selected!;
    if (!sheet.root.isConnected) sheet.onShown();
    for (const [each, tab] of this.tabs) {
      tab.setAttribute('aria-selected', String(each === sheet));
      tab.tabIndex = each === sheet ? 0 : -1;
    }
    arrange(this.tabList, [...this.tabs.values()]);
    arrange(this.bar, [this.tabList, sheet.summary, sheet.actions, this.closer]);
    arrange(this.dock, [this.grip, this.bar, sheet.root]);
    arrange(this.root, [this.isOpen ? this.dock : this.opener]);
    this.host.toggleAttribute('open', this.isOpen);
    if (!this.host.isConnected) (this.page.body ?? this.page.documentElement).append(this.host);
  }

  private schedule(): void {
    if (this.isDue || !this.isOpen) return;
    this.isDue = true;
    this.renderIn(FRAME_MILLISECONDS);
  }

  private renderIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.render(), milliseconds);
  }

  private render(): void {
    const { selected } = this;
    this.isDue = false;
    if (!this.isOpen || !selected) return;
    this.renderIn(POLL_MILLISECONDS);
    // A router may have replaced the whole body.
    if (!this.host.isConnected) this.layOut();
    attempt(
      () => selected.render(),
      () => (selected.summary.textContent = 'Its switches cannot be read.'),
    );
  }
}
