import { ModelGraph } from './model-graph.js';
import {
  type GraphSpec,
  type LinkSpec,
  type Rule,
  type Step,
  type Switches,
  type TriggerName,
  TRIGGERS,
} from './scenario.js';
import { acceptsError, acceptsPayload, deadlineOf, initialSwitches, UserCode } from './user-code.js';

/** All that outlasts a command, and so all that a snapshot must keep. */
export interface Memory {
  state?: string;
  /** The state is transient, and its `onRun` has not ended. */
  unfinished?: boolean;
  switches: Switches;
  history: string[];
  ahead: string[];
  /** By state. */
  entries: Record<string, number>;
  lastChild: Record<string, string>;
  /** By link. */
  dueAt: Record<string, number>;
  throttledUntil: Record<string, number>;
  fired: Record<string, TriggerName[]>;
}

/** The half of the model that changes nothing: where it is, which link it would take, and what it answers. */
export class ModelQueries {
  /** The behaviours that were met on the way. */
  readonly reached = new Set<string>();

  protected readonly graph: ModelGraph;
  protected readonly user = new UserCode();
  protected memory: Memory = {
    switches: initialSwitches(),
    history: [],
    ahead: [],
    entries: {},
    lastChild: {},
    dueAt: {},
    throttledUntil: {},
    fired: {},
  };
  protected disposed = false;
  protected now = 0;
  /** What led to the current state. */
  protected payload?: number;

  constructor(spec: GraphSpec) {
    this.graph = new ModelGraph(spec);
  }

  /** Whether `restore` has no more to do than `activate`: no interrupted work, and no overdue link to go first. */
  get restoresAsItActivates(): boolean {
    const { state, unfinished } = this.memory;
    this.user.refuel();
    if (!state || this.disposed) return false;
    // A snapshot holds no payload, which a self-link would hand to `onRun` again.
    const losesPayload = this.graph.state(state).run && this.payload !== undefined;
    return !unfinished && !losesPayload && !this.overdueLink();
  }

  protected get state(): string {
    return this.memory.state!;
  }

  protected get chain(): string[] {
    return this.graph.chain(this.memory.state);
  }

  protected answers(): Step['answers'] {
    const { state, switches, history } = this.memory;
    const always = { switches: { ...switches } };
    if (!state || this.disposed) return { ...always, all: [], active: [], timers: false };
    const overdue = this.overdueLink();
    if (overdue) {
      const ahead = this.destination(overdue);
      const staysThere = !this.graph.links(ahead, 'at').length;
      return { ...always, hierarchy: this.chain, ...(staysThere && { all: this.graph.targets(ahead) }) };
    }

    const all = this.graph.targets(state);
    const fires = (trigger: TriggerName) => {
      try {
        return !!this.takerOf(trigger, 0);
      } catch (error) {
        return (error as Error).message;
      }
    };
    return {
      ...always,
      hierarchy: this.chain,
      history: [...history],
      all,
      active: all.filter((target) => this.plainLinkTo(target)),
      inactive: all.filter((target) => !this.plainLinkTo(target)),
      canFire: TRIGGERS.map(fires),
      canGoBack: this.canGoBack(),
      canGoForward: !!this.forwardLink(),
      isFinal: this.graph.isFinal(state),
    };
  }

  protected isActive(link: LinkSpec): boolean {
    const { switches, throttledUntil } = this.memory;
    if (!this.user.guardsOf(link).every((guard) => guard(switches))) return false;
    const throttled = this.now < (throttledUntil[link.id] ?? -Infinity);
    if (throttled) this.reached.add('throttled');
    return !throttled;
  }

  protected activePlainLinks(): LinkSpec[] {
    const ofRun = this.graph.linksOfRun(this.state);
    return this.graph.links(this.state, 'plain').filter((link) => !ofRun.includes(link) && this.isActive(link));
  }

  protected plainLinkTo(target: string): LinkSpec | undefined {
    return this.activePlainLinks().find((link) => link.to === target);
  }

  protected forwardLink(): LinkSpec | undefined {
    const wanted = this.memory.ahead.at(-1);
    return this.activePlainLinks().find((link) => this.destination(link) === wanted);
  }

  protected errorLinks(error: Error): LinkSpec[] {
    return this.graph.links(this.state).filter(({ taker }) => taker.by === 'error' && acceptsError(taker, error));
  }

  protected canGoBack(): boolean {
    return this.memory.history.length > 0 && !this.graph.isMarkedFinal(this.state);
  }

  protected automaticLink(counts: (link: LinkSpec) => boolean = () => true): LinkSpec | undefined {
    const link = this.graph
      .automaticLinks(this.state)
      .find((link) => counts(link) && this.isDue(link) && this.isActive(link));
    if (!link || !this.graph.holds(link, this.state)) return link;
    this.reached.add('held by anyState');
  }

  protected overdueLink(): LinkSpec | undefined {
    if (!this.memory.state) return undefined;
    return this.automaticLink((link) => link.taker.by === 'at' || this.graph.holds(link, this.state));
  }

  protected takerOf(trigger: TriggerName, payload?: number): Rule | undefined {
    const takes = (rule: Rule) => {
      if (rule.kind === 'reaction') return rule.trigger === trigger && acceptsPayload(rule, payload);
      const { taker } = rule;
      if (taker.by === 'trigger') {
        return taker.trigger === trigger && acceptsPayload(taker, payload) && this.isActive(rule);
      }
      if (taker.by !== 'all' || !taker.triggers.includes(trigger)) return false;
      return this.waitsForMore(rule, trigger) || this.isActive(rule);
    };
    const first = this.graph.rules(this.state).find(takes);
    if (first?.kind !== 'link' || !this.waitsForMore(first, trigger)) return first;
    // A trigger counts for every `onAll` link, so it may complete a later one.
    return (
      this.graph.links(this.state, 'all').find((link) => !this.waitsForMore(link, trigger) && takes(link)) ?? first
    );
  }

  protected waitsForMore({ id, taker }: LinkSpec, trigger: TriggerName): boolean {
    const fired = [...(this.memory.fired[id] ?? []), trigger];
    return taker.by === 'all' && taker.triggers.some((awaited) => !fired.includes(awaited));
  }

  protected destination(link: LinkSpec): string {
    return this.innermost(link.to, !this.graph.kept(this.state, link.to, link).includes(link.to));
  }

  protected innermost(name: string, isNewVisit = true): string {
    const { startIn } = this.graph.state(name);
    if (!startIn) return name;
    const child = (isNewVisit && startIn.resume && this.memory.lastChild[name]) || startIn.child;
    if (child !== startIn.child) this.reached.add('resumed child');
    return this.innermost(child);
  }

  protected dueTime({ id, taker }: LinkSpec): number {
    return taker.by === 'at' ? deadlineOf(taker, this.memory.switches) : this.memory.dueAt[id]!;
  }

  protected isDue(link: LinkSpec): boolean {
    return link.taker.by === 'auto' || this.dueTime(link) <= this.now;
  }
}
