import { jest } from '@jest/globals';
import type { Wizard } from 'stateyard';
import { syncUrl, type UrlSync, type UrlSyncOptions } from 'stateyard/browser';
import { FakeHistory, type Quirks } from './fake-history.js';
import { type Order, shop, shownStep } from './shop.js';

export const ELSEWHERE = '/elsewhere';

type Site<A> = (answers?: Partial<A>) => { services: ReturnType<typeof shop>['services']; create(): Wizard<A> };

/** A tab that came from another page to the shop, or to another `site`. It needs Jest's fake timers. */
export class Tab<A = Order> {
  readonly history: FakeHistory;
  readonly shop;
  wizard!: Wizard<A>;
  sync!: UrlSync;

  constructor(
    url = '/shop',
    private readonly options: UrlSyncOptions & Quirks & { answers?: Partial<A>; site?: Site<A> } = {},
  ) {
    this.history = new FakeHistory([ELSEWHERE, url], options);
    this.shop = (options.site ?? (shop as Site<any>))(options.answers);
  }

  get url() {
    return this.history.current().url;
  }

  get step() {
    return shownStep(this.wizard);
  }

  /** The steps of all entries but the first, with the current one in brackets. */
  get stack() {
    const { entries, index } = this.history;
    const names = entries.map(({ url }) => /(?:step=|^\/apply\/)([\w~-]+)/.exec(url)?.[1] ?? url);
    return names.flatMap((name, i) => (i === index ? `[${name}]` : name === ELSEWHERE ? [] : name)).join(' ');
  }

  /** Loads or reloads the page. */
  async load({ stored = true } = {}) {
    const snapshot = stored ? this.wizard?.snapshot() : undefined;
    this.sync?.stop();
    await this.wizard?.dispose();
    this.wizard = this.shop.create();
    await (snapshot ? this.wizard.restore(snapshot) : this.wizard.start());
    this.sync = syncUrl(this.wizard, { ...this.options, history: this.history });
    await this.settle();
    return this;
  }

  async settle() {
    await jest.advanceTimersByTimeAsync(0);
    await jest.runAllTimersAsync();
  }

  async do(action: (wizard: Wizard<A>) => unknown) {
    void action(this.wizard);
    await this.settle();
  }

  async nextUntil(step: string) {
    for (let left = 20; this.step !== step && left; left--) await this.do((wizard) => wizard.next());
    expect(this.step).toBe(step);
  }

  go(delta: number) {
    return this.do(() => this.history.go(delta));
  }
}
