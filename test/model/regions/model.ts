import { type Command, type LinkSpec, TRIGGERS } from './chart.js';
import { type Change, ModelPosition } from './model-position.js';
import { FUEL } from './subject.js';

class Refusal extends Error {}

/** The documented behaviour of a machine with regions, whose work ends at once. It shares no code with the library. */
export class Model extends ModelPosition {
  readonly log: string[] = [];
  private switches: Record<string, any> = { f0: true };
  private history: string[][] = [];
  private ahead: string[][] = [];
  private active: string[] = [];
  private now = 0;
  private deadlines: Record<string, number | undefined> = {};
  private triedUntil = -Infinity;
  /** What became of the `onRun` of each current state. */
  private work: Record<string, { outcome: 'succeeded' | 'failed'; turn: object } | undefined> = {};
  private turn = { due: [] as string[], interrupted: [] as string[], moved: false, failed: false, halted: false };

  play(command: Command): string {
    this.switches.fuel = FUEL;
    if (command.do !== 'wait') return this.untilRest(command.do, () => this.execute(command));
    for (const end = this.now + command.milliseconds; ; this.now++) {
      const isDue = (link: LinkSpec) => this.isDue(link) && this.deadlines[link.id]! > this.triedUntil;
      if (this.links.some(isDue)) {
        this.reached.add('woken by a timer');
        if (this.untilRest('wake', () => {}) !== 'ok') this.log.push('reported');
        this.triedUntil = this.now;
      }
      if (this.now === end) return 'ok';
    }
  }

  answers() {
    const { chart, links } = this;
    const plain = links.filter(({ by }) => by === 'plain');
    return {
      leaves: this.leaves,
      state: chart.holder(this.leaves),
      history: this.history.map((entry) => chart.holder(entry)),
      targets: [...new Set(plain.map(({ to }) => to))].filter((to) => this.plainLinkTo(to)),
      triggers: TRIGGERS.filter((trigger) => this.takers(trigger).length),
      isFinal: this.isFinal,
      canGoForward: !!this.forwardLink(),
    };
  }

  private get isFinal(): boolean {
    return this.links.every(({ owner, to }) => !owner && this.leaves.includes(to));
  }

  private execute(command: Command): void {
    switch (command.do) {
      case 'start':
        return this.move([this.change(undefined, false, [command.what], false)], 'start');
      case 'resetTo':
        return this.reset(command.what);
      case 'reload':
        return this.reload();
      case 'flip':
        return void (this.switches[command.what] = !this.switches[command.what]);
      case 'tick':
        return this.current.forEach((name) => this.tell(name, 'onTick'));
      case 'transitionTo':
        return this.take([this.plainLinkTo(command.what)]);
      case 'forward':
        return this.take([this.forwardLink()], 'forward');
      case 'fire':
        return this.take(this.takers(command.what));
      case 'back':
        if (!this.history.length || this.chart.isMarkedFinal(this.tip(this.current[0]!))) throw new Refusal();
        return this.move(this.changesTo(this.history.at(-1)!), 'back');
    }
  }

  private untilRest(kind: string, command: () => void): string {
    const turn = (this.turn = {
      due: [],
      interrupted: [],
      moved: false,
      failed: false,
      halted: false,
    } as typeof this.turn);
    try {
      command();
    } catch (error) {
      return error instanceof Refusal ? 'refused' : 'failed';
    }
    while (kind !== 'resetTo' && !turn.halted) {
      if (turn.due.length) {
        this.run(turn.due.shift()!);
        continue;
      }
      this.triedUntil = this.now;
      const link = this.automaticLink(kind === 'flip' || kind === 'tick' || (!turn.moved && kind !== 'wake'));
      if (!link) break;
      this.take([link]);
    }
    return turn.failed ? 'failed' : 'ok';
  }

  // Choosing

  private isActive({ by, owner, flag, whileIn }: LinkSpec): boolean {
    if (by === 'plain' && owner && this.chart.state(owner).run) return true;
    return this.switches.fuel > 0 && (!flag || this.switches[flag]) && (!whileIn || this.current.includes(whileIn));
  }

  private isDue({ id }: LinkSpec): boolean {
    return this.deadlines[id]! <= this.now;
  }

  private get offered(): LinkSpec[] {
    const isOfRun = ({ owner }: LinkSpec) => owner && this.chart.state(owner).run;
    return this.links.filter((link) => link.by === 'plain' && !isOfRun(link) && this.isActive(link));
  }

  private plainLinkTo(target: string): LinkSpec | undefined {
    return this.offered.find(({ to }) => to === target);
  }

  private forwardLink(): LinkSpec | undefined {
    const ahead = this.ahead.at(-1);
    const wanted = ahead && this.after(this.changesTo(ahead)).join();
    return this.offered.find((link) => this.after([this.changeBy(link)]).join() === wanted);
  }

  private takers(trigger: string): LinkSpec[] {
    const own = (name?: string) => this.ownLinks(name).filter((link) => link.by === trigger && this.isActive(link));
    const below = (name: string): LinkSpec[] => {
      const inner = this.currentChildren(name).flatMap(below);
      return inner.length ? inner : own(name).slice(0, 1);
    };
    const chosen = below(this.current[0]!);
    return chosen.length ? chosen : own().slice(0, 1);
  }

  private automaticLink(concernsAll: boolean): LinkSpec | undefined {
    const { chart, links } = this;
    const isSpared = ({ owner }: LinkSpec) => {
      const work = this.isParallel ? this.work[this.tip(owner ?? this.current[0]!)] : undefined;
      return work?.outcome === 'failed' && (work.turn === this.turn || !concernsAll);
    };
    const isReady = (link: LinkSpec) =>
      (link.by === 'auto' && !isSpared(link)) ||
      (link.by === 'after' && this.isDue(link)) ||
      (link.by === 'done' && chart.children(link.owner!).every((region) => this.hasEnded(region)));
    const held: string[] = [];
    for (const link of [...links.filter(({ owner }) => !owner), ...links.filter(({ owner }) => owner)]) {
      if (!isReady(link) || !this.isActive(link) || !held.every((name) => chart.areSideBySide(name, link.to))) continue;
      if (link.owner || !this.current.includes(link.to)) return link;
      this.reached.add('held by anyState');
      held.push(link.to);
    }
    return undefined;
  }

  // Moving

  private take(links: (LinkSpec | undefined)[], cause = 'link'): void {
    if (!links[0]) throw new Refusal();
    const changes: Change[] = [];
    const overlap = (a?: string, b?: string) => !a || !b || this.chart.isIn(a, b) || this.chart.isIn(b, a);
    for (const change of links.map((link) => this.changeBy(link!))) {
      if (changes.some(({ root }) => overlap(root, change.root))) this.reached.add('rival link');
      else changes.push(change);
    }
    for (const { link } of changes) {
      this.log.push(link!.id);
      this.switches.fuel--;
      if (link!.refuses) throw new Error(link!.id);
      if (this.isParallel) this.reached.add(`${link!.by.startsWith('t') ? 'trigger' : link!.by} link`);
    }
    for (const { link } of changes) delete this.deadlines[link!.id];
    this.move(changes, cause);
  }

  private move(changes: Change[], cause: string): void {
    const { chart, log, turn } = this;
    const hear = (hook: string) => (change: Change) =>
      log.push(`${hook} ${change.from.length ? chart.holder(change.from) : undefined}>${chart.holder(change.to)}`);
    const departed = changes.flatMap(({ from }) => from);
    const entered = changes.flatMap((change) => change.entered);
    const next = this.after(changes);
    if (this.isParallel) this.reached.add(`${cause} in ${changes.length > 1 ? 'several regions' : 'one part'}`);

    if (cause !== 'start') changes.toReversed().forEach(hear('leaving'));
    const left = changes.flatMap((change) => change.left);
    for (const name of left.toReversed()) {
      this.setActive(name, false);
      this.tell(name, 'onLeave');
      const { parent } = chart.state(name);
      if (left.includes(parent!)) this.lastChild[parent!] = name;
    }
    if (cause !== 'start') this.record(departed, next, cause, changes[0]!.link);
    this.arrive(next, entered, departed);
    turn.due = turn.due.filter((name) => !departed.includes(name));
    turn.due.push(...changes.flatMap(({ to }) => to).filter((name) => chart.state(name).run));
    turn.interrupted = turn.interrupted.map((name) => (departed.includes(name) ? `was ${name}` : name));
    changes.forEach(hear('between'));
    for (const name of entered) {
      this.tell(name, 'onEnter');
      this.setActive(name, true);
    }
    changes.forEach(hear('entered'));
    if (this.isFinal) log.push('final');
  }

  private record(departed: string[], next: string[], cause: string, link?: LinkSpec): void {
    if (cause === 'back') {
      this.history.pop();
      this.ahead.push(departed);
      return;
    }
    this.ahead = cause === 'forward' ? this.ahead.slice(0, -1) : [];
    if (next.join() === this.current.join()) return;
    const isDetour =
      ['auto', 'after', 'done'].includes(link!.by) || departed.some((name) => this.chart.state(name).run);
    if (!isDetour) this.history.push(departed);
    else if (this.history.at(-1)?.every((name) => this.leavesOf(next).includes(name))) this.history.pop();
  }

  private arrive(next: string[], entered: string[], departed: string[]): void {
    this.current = next;
    this.turn.moved = true;
    this.triedUntil = -Infinity;
    for (const name of departed) delete this.work[name];
    for (const { id, by, owner, to, delay } of this.links) {
      if (by !== 'after' || (owner && !entered.includes(owner))) continue;
      this.deadlines[id] = !owner && next.includes(to) ? undefined : this.now + delay;
    }
  }

  private reset(target: string): void {
    const departed = this.leaves;
    for (const name of this.current.toReversed()) this.setActive(name, false);
    Object.assign(this, { history: [], ahead: [], lastChild: {}, current: [] });
    const { entered } = this.change(undefined, false, [target], false);
    this.arrive(entered, entered, departed);
  }

  private reload(): void {
    if (this.isParallel) this.reached.add('restore');
    this.active = [];
    this.triedUntil = -Infinity;
    for (const name of this.current) this.setActive(name, true);
    // A snapshot says that work has ended, not how.
    for (const work of Object.values(this.work)) work!.outcome = 'succeeded';
    this.turn.interrupted = this.leaves.filter((name) => this.chart.state(name).run && !this.work[name]);
    this.turn.due = [...this.turn.interrupted];
  }

  private run(name: string): void {
    const { chart, turn } = this;
    const isInterrupted = turn.interrupted.includes(name);
    if (isInterrupted) this.reached.add('interrupted work');
    else this.log.push(`${name} onRun`);
    const fails = isInterrupted || this.switches.fuel-- <= 0 || chart.state(name).run === 'fails';
    this.work[name] = { outcome: fails ? 'failed' : 'succeeded', turn };
    const repeats = (link: LinkSpec) =>
      this.changeBy(link).to.some((leaf) => turn.interrupted.some((each) => each === leaf || each === `was ${leaf}`));
    const link = this.links.find((link) =>
      fails
        ? link.by === 'error' &&
          (!link.owner || chart.isIn(name, link.owner)) &&
          this.isActive(link) &&
          !(isInterrupted && repeats(link))
        : link.by === 'plain' && link.owner === name,
    );
    if (link) return this.take([link]);
    if (!fails || isInterrupted) return;
    turn.failed = true;
    turn.halted = !this.isParallel;
  }

  private setActive(name: string, active: boolean): void {
    if (this.active.includes(name) === active) return;
    this.active = active ? [...this.active, name] : this.active.filter((other) => other !== name);
    this.tell(name, active ? 'onActivate' : 'onDeactivate');
  }

  private tell(name: string, hook: string): void {
    this.log.push(`${name} ${hook}`);
    if (this.chart.state(name).throwsIn !== hook) return;
    this.reached.add('notification threw');
    this.turn.failed = true;
  }
}
