import * as stateyard from 'stateyard';
import type { Link, LinkSource, StateClass, Trigger } from 'stateyard';

type Switches = Record<string, any>;
type Limit = number | ((answers: Switches) => number);

/** What a state's constructor can call, with states given by name. */
export interface Pen {
  linkTo(
    target: string,
    guard?: (switches: Switches) => boolean,
    description?: string | ((switches: Switches) => string),
  ): Link<Switches>;
  reactTo(trigger: Trigger<any>, action: () => unknown, filter?: () => boolean): void;
  ignoreTrigger(trigger: Trigger<any>, filter?: () => boolean): void;
  substateOf(parent: string): void;
  startIn(child: string, options?: { resume?: boolean }): void;
  markFinal(options?: { exit?: boolean; reversible?: boolean }): void;
  asks(...fields: string[]): { when(guard: (answers: Switches) => boolean): void };
  /** These three need a state that is made by `hub` or by `parallel`. */
  task(
    first: string,
    options?: { title?: string; when?: (answers: Switches) => boolean; after?: string[]; optional?: boolean },
  ): void;
  repeats(list: string, options: { as: string; first: string; min?: Limit; max?: Limit }): void;
  regions(...regions: string[]): void;
  classOf(name: string): StateClass<Switches>;
  /** Gives the state an `onRun`. */
  runs(onRun?: () => any): void;
}

export type Sketch = Record<string, (pen: Pen) => unknown>;
export type AnySketch = (any: Pick<Pen, 'linkTo'> & { from(...states: string[]): Pick<Pen, 'linkTo'> }) => unknown;

export const final = (pen: Pen) => pen.markFinal();
export const exit = (pen: Pen) => pen.markFinal({ exit: true });
export const bare = () => {};
export const maybe = () => true;

/** A state with a plain link to each of `targets`. */
export const to =
  (...targets: string[]) =>
  (pen: Pen) =>
    targets.forEach((target) => pen.linkTo(target));

/** A substate of `parent` that declares the rest too. */
export const inside = (parent: string, rest: (pen: Pen) => unknown = bare) =>
  Object.assign((pen: Pen) => [pen.substateOf(parent), rest(pen)], rest);

/** A `Hub`. */
export const hub = (draw: (pen: Pen) => unknown) => Object.assign((pen: Pen) => draw(pen), { Base: stateyard.Hub });

/** A `ParallelState` with these regions, which must each be `inside` it. */
export const parallel = (regions: string[], rest: (pen: Pen) => unknown = bare) =>
  Object.assign((pen: Pen) => [pen.regions(...regions), rest(pen)], { Base: stateyard.ParallelState });

/** A step that asks for `field`, with a plain link to each of `targets`. */
export const asking =
  (field: string, ...targets: string[]) =>
  (pen: Pen) => [pen.asks(field), to(...targets)(pen)];

function wiring(Base: any, sketch: Sketch, anySketch?: AnySketch) {
  const classes = new Map<string, StateClass<Switches>>();
  const classOf = (name: string) => classes.get(name)!;
  const linking = (source: LinkSource<Switches>): Pick<Pen, 'linkTo'> => ({
    linkTo: (target, guard, description) => source.linkTo(classOf(target), guard, description),
  });
  for (const [name, draw] of Object.entries(sketch)) {
    class Sketched extends ((draw as any).Base ?? Base) {
      static stateName = name;
      constructor() {
        super();
        draw({
          ...linking(this as any),
          reactTo: (...given) => this.reactTo(...given),
          ignoreTrigger: (...given) => this.ignoreTrigger(...given),
          substateOf: (parent) => this.substateOf(classOf(parent)),
          startIn: (child, options) => this.startIn(classOf(child), options),
          markFinal: (options) => this.markFinal(options),
          asks: (...fields) => this.asks?.(...fields),
          task: (first, options) => this.task(classOf(first), { ...options, after: options?.after?.map(classOf) }),
          repeats: (list, options) => this.repeats(list, { ...options, first: classOf(options.first) }),
          regions: (...regions) => this.regions(...regions.map(classOf)),
          classOf,
          runs: (onRun = bare) => void (this.onRun = onRun),
        });
      }
    }
    classes.set(name, Sketched as any);
  }
  const anyState =
    anySketch &&
    ((any: any) => void anySketch({ ...linking(any), from: (...names) => linking(any.from(names.map(classOf))) }));
  const all = [...classes.values()];
  return { provider: new stateyard.ManualStateProvider<Switches>(all), anyState, first: all[0]! };
}

/** A machine, not started, with one class for each member of `sketch`. */
export function machineOf(sketch: Sketch, switches: Switches = {}, anySketch?: AnySketch) {
  const { provider, anyState } = wiring(stateyard.State, sketch, anySketch);
  return new stateyard.StateMachine(provider, switches, { anyState });
}

/** A wizard, not started, whose first step is the first member of `sketch`. */
export function wizardOf(sketch: Sketch, answers: Switches = {}, anySketch?: AnySketch) {
  const { provider, anyState, first } = wiring(stateyard.Step, sketch, anySketch);
  return new stateyard.Wizard(provider, answers, { first, anyState });
}
