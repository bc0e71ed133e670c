import { type Memory, ModelQueries } from './model-queries.js';
import type {
  Command,
  LinkSpec,
  MachineCommand,
  ObserverHook,
  RunSpec,
  Script,
  StateHook,
  Step,
  TriggerName,
} from './scenario.js';
import { type Call, delayOf } from './user-code.js';

interface Cause {
  cause?: 'start' | 'link' | 'back' | 'forward' | 'reset';
  trigger?: TriggerName;
  payload?: number;
  error?: Error;
}

type FollowUp = { to: string } | { trigger: TriggerName; payload?: number };

/** What lasts for one command. */
const newTurn = () => ({
  followUps: [] as FollowUp[],
  runDue: false,
  moves: 0,
  thrown: [] as Error[],
  failure: undefined as Error | undefined,
  halted: false,
});

const refusal = () => new Error('INVALID_TRANSITION');
const asFollowUp = (error: unknown) => new Error(`FOLLOW_UP_FAILED(${(error as Error).message})`);
const inOrder = (states: string[], order: string) => (order === 'parent-first' ? states : [...states].reverse());

/** The documented behaviour of a machine, as plainly as it can be put. It shares no code with the library. */
export class Model extends ModelQueries {
  private saved?: Memory;
  private active: string[] = [];
  private timersRun = false;
  /** Deadlines up to this time have had their turn, and wake the machine no more. */
  private wokenUpTo = -Infinity;
  private turn = newTurn();

  play(command: Command): Step {
    this.user.refuel();
    const outcome = this.obey(command);
    return { log: this.user.takeLog(), outcome, answers: this.answers() };
  }

  private obey(command: Command): string {
    const { memory } = this;
    switch (command.do) {
      case 'write':
        memory.switches[command.flag] = !memory.switches[command.flag];
        return 'ok';
      case 'wait':
        this.wait(command.milliseconds);
        return 'ok';
      case 'save':
        if (memory.state && !this.disposed) this.saved = copyOf(memory);
        return 'ok';
      case 'rewind':
        return this.saved ? this.untilRest(() => this.restore(this.saved!)) : 'ok';
      case 'reload':
        if (!memory.state || this.disposed) return 'ok';
        this.active = [];
        return this.untilRest(() => this.restore(memory));
      case 'resetTo':
      case 'deactivate':
      case 'dispose':
        return this.untilRest(() => this.execute(command), false);
      default:
        if (command.do === 'setSwitches' && !this.disposed) memory.switches[command.flag] = command.value;
        if (command.do === 'setDeadline' && !this.disposed) {
          memory.switches.deadline = new Date(this.now + command.within);
        }
        return this.untilRest(() => {
          this.takeOverdue();
          return this.execute(command);
        });
    }
  }

  private execute(command: MachineCommand): boolean | void {
    const { state, history } = this.memory;
    if (command.do === 'start' && state) throw new Error('ALREADY_STARTED');
    if (command.do === 'start') return this.move(command.to, { cause: 'start' });
    if (command.do === 'resetTo') return this.reset(command.to);
    if (command.do === 'dispose') return this.dispose();
    if (command.do === 'setSwitches' || command.do === 'setDeadline') return;
    if (command.do === 'deactivate') return this.deactivate();
    if (!state) throw new Error('NOT_STARTED');

    switch (command.do) {
      case 'transitionTo':
        return this.transitionTo(command.to);
      case 'tryTransitionTo': {
        const link = this.plainLinkTo(command.to);
        if (link) this.take(link);
        return !!link;
      }
      case 'fire':
        return this.fire(command.trigger, command.payload);
      case 'back':
        if (!this.canGoBack()) throw refusal();
        return this.move(history.at(-1)!, { cause: 'back' });
      case 'forward': {
        const link = this.forwardLink();
        if (!link) throw refusal();
        return this.take(link, { cause: 'forward' });
      }
      case 'tick':
        for (const name of this.chain) this.tell(name, 'onTick', { payload: command.payload });
        return;
      case 'activate':
        return this.activate();
    }
  }

  // Coming to rest

  /** Runs a command and all that follows from it. Returns what the caller gets. */
  private untilRest(command: () => boolean | void, triesAutomatic = true): string {
    if (this.disposed) return 'DISPOSED';
    const turn = (this.turn = newTurn());
    let result: boolean | void = undefined;
    try {
      result = command();
      this.settle(triesAutomatic && result !== false);
    } catch (error) {
      this.fail(error as Error);
      turn.halted = true;
    }
    if (!turn.thrown.length) return turn.failure?.message ?? String(result ?? 'ok');
    const errors = turn.failure ? [...turn.thrown, turn.failure] : turn.thrown;
    return `NOTIFICATION_FAILED(${errors.map((error) => error.message).join(', ')})`;
  }

  /** No error is lost: an earlier failure joins those of the notifications. */
  private fail(error: Error): void {
    if (this.turn.failure) this.turn.thrown.push(this.turn.failure);
    this.turn.failure = error;
  }

  private settle(triesAutomatic = true): void {
    for (;;) {
      triesAutomatic ||= this.turn.followUps.length > 0;
      if (this.turn.followUps.length) this.followUp(this.turn.followUps.shift()!);
      else if (this.turn.runDue) this.run();
      else if (!triesAutomatic || !this.takeAutomatic()) return;
    }
  }

  private followUp(followUp: FollowUp): void {
    this.reached.add('follow-up');
    try {
      if (this.disposed) throw new Error('DISPOSED');
      if ('to' in followUp) this.transitionTo(followUp.to);
      else this.fire(followUp.trigger, followUp.payload);
    } catch (error) {
      if (this.turn.followUps.length) this.reached.add('dropped follow-up');
      throw asFollowUp(error);
    }
  }

  private takeAutomatic(): boolean {
    if (!this.memory.state) return false;
    this.wokenUpTo = this.now;
    return this.afterMove(() => {
      const link = this.automaticLink();
      if (link) this.take(link);
      return !!link;
    });
  }

  private takeOverdue(): void {
    for (let link; (link = this.overdueLink());) {
      this.reached.add('overdue at link before a command');
      this.afterMove(() => this.take(link));
      this.settle();
    }
  }

  private run(): void {
    const { state, payload } = this;
    this.turn.runDue = false;
    let result: RunSpec['returns'] | Error;
    try {
      result = this.user.run(state, this.graph.state(state).run!, this.call({ payload }));
    } catch (error) {
      result = error as Error;
    }
    this.conclude(() => (result instanceof Error ? this.recover(result) : this.goOn(result)));
  }

  /** The triggers that the state takes go before the outcome of its work, and one that moves discards it. */
  private conclude(useOutcome: () => void): void {
    const { turn } = this;
    const mayBeTaken = (followUp: FollowUp) => {
      try {
        return 'trigger' in followUp && this.takerOf(followUp.trigger, followUp.payload);
      } catch {
        return true;
      }
    };
    for (const { moves } = turn; turn.moves === moves;) {
      const index = turn.followUps.findIndex(mayBeTaken);
      if (index < 0) {
        this.memory.unfinished = false;
        return useOutcome();
      }
      try {
        this.followUp(turn.followUps.splice(index, 1)[0]!);
      } catch (error) {
        turn.followUps = [];
        this.fail(error as Error);
      }
    }
    this.reached.add('onRun cut short');
  }

  private goOn(next: RunSpec['returns']): void {
    if (next && 'trigger' in next) return this.followUp(next);
    const links = next
      ? this.graph.links(this.state, 'plain').filter((link) => link.to === next.state)
      : this.graph.linksOfRun(this.state);
    if (!next && !links.length) return;
    this.afterMove(() => {
      const link = links.find((link) => this.isActive(link));
      if (!link) throw links.length ? refusal() : new Error('INVALID_DEFINITION');
      this.reached.add('link of onRun');
      this.take(link);
    });
  }

  private recover(error: Error): void {
    const link = this.afterMove(() => this.errorLinks(error).find((link) => this.isActive(link)));
    if (!link) throw error;
    if (link.taker.by === 'error' && link.taker.rethrow) this.fail(error);
    this.afterMove(() => this.take(link, { error }));
  }

  private recoverFromInterruption(): void {
    const error = new Error('INTERRUPTED');
    const link = this.errorLinks(error).find((link) => this.destination(link) !== this.state && this.isActive(link));
    this.reached.add('interrupted work');
    if (link) this.take(link, { error });
  }

  /** Once the machine has moved, a failure is that of a follow-up. */
  private afterMove<T>(act: () => T): T {
    const { moves } = this.turn;
    try {
      return act();
    } catch (error) {
      throw moves ? asFollowUp(error) : error;
    }
  }

  // Moving

  private transitionTo(target: string): void {
    const link = this.plainLinkTo(target);
    if (!link) throw refusal();
    this.take(link);
  }

  private fire(trigger: TriggerName, payload?: number): void {
    const rule = this.takerOf(trigger, payload);
    const { onUnhandled } = this.graph.spec;
    if (!rule) {
      if (!onUnhandled) throw refusal();
      this.reached.add('onUnhandled');
      this.user.perform(`onUnhandled ${trigger}`, onUnhandled, this.call({ payload }));
    } else if (rule.kind === 'reaction') {
      this.reached.add(rule.action ? 'reaction' : 'ignored trigger');
      if (rule.action) this.user.perform(`${rule.id} reaction`, rule.action, this.call({ payload }));
    } else if (this.waitsForMore(rule, trigger)) {
      for (const link of this.graph.links(this.state, 'all')) {
        if (this.waitsForMore(link, trigger)) (this.memory.fired[link.id] ??= []).push(trigger);
      }
    } else {
      this.take(rule, { trigger, payload });
    }
  }

  private take(link: LinkSpec, cause: Cause = {}): void {
    const to = this.destination(link);
    cause = { cause: 'link', ...cause };
    this.user.actionOf(link)?.(this.call(cause, this.state, to));
    if (link.atMostEvery) this.memory.throttledUntil[link.id] = this.now + link.atMostEvery;
    // A link that stays within its state's visit is used up.
    if (link.taker.by === 'after') this.memory.dueAt[link.id] = Infinity;
    delete this.memory.fired[link.id];
    this.reached.add(`${link.owner ? 'own' : 'anyState'} ${link.taker.by} link`);
    this.move(link.to, cause, link, to);
  }

  private move(target: string, cause: Cause, link?: LinkSpec, to = this.innermost(target)): void {
    const from = this.memory.state;
    const kept = this.graph.kept(from, target, link);
    const left = this.chain.slice(kept.length);
    const entered = this.graph.chain(to).slice(kept.length);
    const { reach = 'changed', leave = 'child-first', enter = 'parent-first' } = link?.notifying ?? {};
    const told = (changed: string[]): string[] =>
      ({ changed, 'shared-parent': [...kept.slice(-1), ...changed], all: [...kept, ...changed], none: [] })[reach];
    const change = this.call(cause, from, to);
    this.reached.add(`cause ${cause.cause}`).add(`reach ${reach}`);
    if (this.graph.isMarkedFinal(to)) this.reached.add('marked final');
    if (kept.length) this.reached.add('move within a parent');

    if (from) this.tellObserver('onLeave', change);
    if (leave !== 'child-first') for (const name of inOrder(left, 'child-first')) this.setActive(name, false, cause);
    for (const name of inOrder([...kept, ...left], leave)) {
      if (left.includes(name)) this.setActive(name, false, cause);
      if (told(left).includes(name)) this.tell(name, 'onLeave', change);
    }
    if (from) this.record(from, to, cause, link);
    this.arrive(to, kept);
    this.tellObserver('onTransition', change);
    for (const name of inOrder([...kept, ...entered], enter)) {
      if (told(entered).includes(name)) this.tell(name, 'onEnter', change);
      if (entered.includes(name) && enter === 'parent-first') this.setActive(name, true, cause);
    }
    for (const name of entered) this.setActive(name, true, cause);
    this.startTimers();
    this.tellObserver('onEnter', change);
    if (this.graph.isFinal(to)) this.tellObserver('onFinal', change);

    this.turn.moves++;
    if (from !== to || cause.payload !== undefined) this.payload = cause.payload;
    this.turn.runDue = !!this.graph.state(to).run;
  }

  private record(from: string, to: string, { cause }: Cause, link?: LinkSpec): void {
    const { memory } = this;
    if (cause === 'back') {
      memory.history.pop();
      memory.ahead.push(from);
      return;
    }
    memory.ahead = cause === 'forward' ? memory.ahead.slice(0, -1) : [];
    const automatic = ['auto', 'after', 'at'].includes(link!.taker.by);
    if (from !== to && !this.graph.state(from).run && !automatic) memory.history.push(from);
    else if (memory.history.at(-1) === to) memory.history.pop();
    if (memory.history.length > (this.graph.spec.historyLimit ?? 100)) {
      this.reached.add('history limit');
      memory.history.shift();
    }
    if (link!.oneWay) {
      this.reached.add('oneWay');
      memory.history = [];
    }
  }

  /** Changes the state, and ends the visits of all but the `kept` states. */
  private arrive(to: string, kept: string[]): void {
    const { memory } = this;
    const links = [...this.graph.spec.states.flatMap((state) => state.rules), ...this.graph.spec.anyState];
    for (const link of links) {
      if (link.kind !== 'link' || kept.includes(link.owner!)) continue;
      delete memory.dueAt[link.id];
      delete memory.fired[link.id];
    }
    memory.state = to;
    this.wokenUpTo = -Infinity;
    memory.unfinished = !!this.graph.state(to).run;
    for (const name of this.chain.slice(1)) memory.lastChild[this.graph.state(name).parent!] = name;
  }

  private reset(target: string): void {
    const from = this.memory.state;
    this.deactivate();
    Object.assign(this.memory, { history: [], ahead: [], lastChild: {} });
    this.payload = undefined;
    this.arrive(this.innermost(target), []);
    this.startTimers();
    this.turn.moves++;
    this.tellObserver('onReset', this.call({ cause: 'reset' }, from, this.state));
  }

  private restore(saved: Memory): void {
    this.reached.add('restore');
    this.deactivate();
    this.memory = copyOf(saved);
    this.wokenUpTo = -Infinity;
    this.payload = undefined;
    this.activate();
    if (this.memory.unfinished) this.conclude(() => this.recoverFromInterruption());
  }

  private dispose(): void {
    this.deactivate();
    this.disposed = true;
  }

  // Activation and time

  private activate(): void {
    for (const name of this.chain) this.setActive(name, true);
    this.timersRun = true;
  }

  private deactivate(): void {
    for (const name of inOrder(this.chain, 'child-first')) this.setActive(name, false);
    this.timersRun = false;
  }

  private setActive(name: string, active: boolean, { payload }: Cause = {}): void {
    if (this.active.includes(name) === active) return;
    this.active = active ? [...this.active, name] : this.active.filter((other) => other !== name);
    this.tell(name, active ? 'onActivate' : 'onDeactivate', { payload });
  }

  private startTimers(): void {
    const { dueAt, switches } = this.memory;
    for (const { id, taker } of this.graph.automaticLinks(this.state)) {
      if (taker.by === 'after') dueAt[id] ??= this.now + delayOf(taker, switches);
    }
    this.timersRun = true;
  }

  private wait(milliseconds: number): void {
    for (const end = this.now + milliseconds; ; this.now++) {
      const timers = this.timersRun ? this.graph.automaticLinks(this.state) : [];
      if (timers.some((link) => this.isDue(link) && this.dueTime(link) > this.wokenUpTo)) {
        this.reached.add('woken by a timer');
        const outcome = this.untilRest(() => {});
        if (this.turn.halted) this.wokenUpTo = this.now;
        if (outcome !== 'ok') this.user.log.push(`reported ${outcome}`);
      }
      if (this.now === end) return;
    }
  }

  // Calling user code

  private call({ cause, trigger, payload, error }: Cause, from?: string, to?: string): Call {
    return {
      told: (to ? [from, to, cause, trigger, payload, error?.message] : [payload]).join(),
      switches: this.memory.switches,
      transitionTo: (to) => this.turn.followUps.push({ to }),
      fire: (trigger, payload) => this.turn.followUps.push({ trigger, payload }),
      fireFirst: (trigger, payload) => this.turn.followUps.unshift({ trigger, payload }),
    };
  }

  private tell(name: string, hook: StateHook, context: Call | Cause): void {
    const { hooks, counts } = this.graph.state(name);
    const { entries } = this.memory;
    if (hook === 'onEnter' && counts && hooks.onEnter) entries[name] = (entries[name] ?? 0) + 1;
    const label = `${name}${entries[name] ?? ''} ${hook}`;
    this.notify(label, hooks[hook], 'told' in context ? context : this.call(context));
  }

  private tellObserver(hook: ObserverHook, change: Call): void {
    this.notify(`observer ${hook}`, this.graph.spec.observer[hook], change);
  }

  private notify(label: string, script: Script | undefined, call: Call): void {
    try {
      if (script) this.user.perform(label, script, call);
    } catch (error) {
      this.reached.add('notification threw');
      this.turn.thrown.push(error as Error);
    }
  }
}

function copyOf(memory: Memory): Memory {
  return { ...structuredClone(memory), switches: { ...memory.switches } };
}
