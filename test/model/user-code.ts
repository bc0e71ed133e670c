import type { GuardSpec, LinkSpec, RunSpec, Script, Switches, Taker, TriggerName } from './scenario.js';

/** The part of a context that scripts use, with names in place of the library's objects. */
export interface Call {
  /** What the hook was told, for the log. */
  told: string;
  switches: Switches;
  transitionTo(state: string): void;
  fire(trigger: TriggerName, payload: number): void;
  fireFirst(trigger: TriggerName, payload: number): void;
}

export const initialSwitches = (): Switches => ({ a: false, b: true, c: false, deadline: new Date(8) });

export const delayOf = (taker: Taker & { by: 'after' }, switches: Switches) =>
  taker.delay + (taker.longerIf && switches[taker.longerIf] ? 3 : 0);

export const deadlineOf = (taker: Taker & { by: 'at' }, switches: Switches) => +switches.deadline + taker.offset;

export const acceptsPayload = (rule: { onlyPayload?: number }, payload: unknown) =>
  rule.onlyPayload === undefined || rule.onlyPayload === payload;

export const acceptsError = (taker: Taker & { by: 'error' }, error: unknown) =>
  !taker.onlyFrom || (error as Error).message.startsWith(`${taker.onlyFrom} `);

/**
 * The guards, actions and hooks of a scenario. The model and the machines each call a copy of their own.
 * Whatever could go on for ever burns fuel, which is refilled for each command.
 */
export class UserCode {
  readonly log: string[] = [];
  /** While true, scripts neither log nor act. */
  muted = false;
  private fuel = 0;

  refuel(): void {
    this.fuel = 6;
  }

  takeLog(): string[] {
    return this.log.splice(0);
  }

  perform(label: string, script: Script, call: Call): void {
    if (this.muted) return;
    this.log.push(`${label}(${call.told})`);
    for (const effect of script.effects) {
      if (effect.do === 'flip') call.switches[effect.flag] = !call.switches[effect.flag];
      else if (this.fuel-- <= 0) continue;
      else if (effect.do === 'transitionTo') call.transitionTo(effect.to);
      else call[effect.do](effect.trigger, effect.payload);
    }
    if (script.throwsIf && call.switches[script.throwsIf]) throw new Error(`${label} threw`);
  }

  run(state: string, { script, returns }: RunSpec, call: Call): RunSpec['returns'] {
    if (this.fuel-- <= 0) throw new Error(`${state} onRun is out of fuel`);
    this.perform(`${state} onRun`, script, call);
    return returns;
  }

  guardsOf(link: LinkSpec): ((switches: Switches) => boolean)[] {
    const guards = link.guards.map((guard) => (switches: Switches) => passes(link, guard, switches));
    return needsNoCommand(link) ? [() => this.fuel > 0, ...guards] : guards;
  }

  actionOf(link: LinkSpec): ((call: Call) => void) | undefined {
    if (!link.action && !needsNoCommand(link)) return undefined;
    return (call) => {
      if (needsNoCommand(link)) this.fuel--;
      this.perform(`${link.id} action`, link.action ?? { effects: [] }, call);
    };
  }
}

const needsNoCommand = (link: LinkSpec) => ['auto', 'after', 'at', 'error'].includes(link.taker.by);

function passes(link: LinkSpec, guard: GuardSpec, switches: Switches): boolean {
  if (switches[guard.flag] === guard.is) return true;
  if (guard.throws) throw new Error(`${link.id} guard threw`);
  return false;
}
