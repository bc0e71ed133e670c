import { DefinitionError } from '../../states/errors.js';
import type { Guard } from '../../states/link.js';
import { copyData } from '../../values/copy.js';
import { holdsFile } from '../../values/files.js';
import { hasValueAt, isWithin, type Keys, valueAt, withoutValueAt, withValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { Place } from '../answers/places.js';
import { partsDeclaredBy } from '../hubs/declaration.js';
import type { Draft } from '../route/draft.js';
import type { StepFacts } from '../route/step-facts.js';
import type { Pages } from './pages.js';

/** Gives what the form has for the answer of this name, which begins as `initial` and is `held` now; or nothing, to leave it as it is. */
export type InputReader = (name: string, initial: unknown, held: unknown) => { readonly value: unknown } | undefined;

/** What the page that a wizard stands at takes from a form. */
export class PageForm<A> {
  private readonly draft: Draft<A>;
  private readonly facts: StepFacts<A>;
  /** The lists that hubs repeat. */
  private readonly lists: readonly Keys[];
  /** All that the step may ask for, as it was posted. */
  private readonly posted = new Map<string, unknown>();
  /** What it does ask for, given the posted answers. */
  private readonly asked: ReadonlySet<string>;
  /** What was posted, as it was last amended, and has not been written. */
  private unwritten = new Map<string, unknown>();

  constructor(
    private readonly pages: Pages<A>,
    private readonly readInput: InputReader,
  ) {
    const { draft, machine } = pages.session;
    this.draft = draft;
    this.facts = draft.planner.factsOf(machine.current!);
    this.lists = machine.graph.states().flatMap((state) => {
      const list = partsDeclaredBy(state)?.list?.list;
      return list === undefined ? [] : [draft.answers.places.keysOf(list)];
    });
    for (const { name, keys } of this.facts.declared) {
      const read = this.read(keys);
      if (read) this.posted.set(name, read.value);
    }
    this.asked = new Set(this.askedWith(this.posted).map(({ name }) => name));
  }

  /** What was posted of the fields that the step asks for. */
  values(): Fields {
    return copyData(Object.fromEntries([...this.posted].filter(([name]) => this.asked.has(name))));
  }

  /** The writes that give the step what it asks for of `amended`, which stands in for `values`. */
  writesOf(amended: Fields): Write[] {
    // An amendment may reveal a field that it was not shown.
    const hidden = [...this.posted].filter(([name]) => !this.asked.has(name));
    this.unwritten = new Map([...hidden, ...Object.entries(amended).flatMap((each) => this.declaredIn(...each))]);
    for (const [name, value] of this.unwritten) {
      if (!holdsFile(value)) continue;
      throw new DefinitionError(
        `read returned a file for "${name}", and no draft can keep one. Store the file, and return a reference to it.`,
      );
    }
    return this.take(this.askedWith(this.unwritten));
  }

  /** The writes for the fields that the step has come to ask for since, as when a schema's output reveals one. */
  writesOfRevealed(): Write[] {
    return this.take(this.draft.journey.here.stop?.asked ?? []);
  }

  private take(asked: readonly Place[]): Write[] {
    const { answers } = this.draft;
    const writes: Write[] = [];
    for (const [name, value] of this.unwritten) {
      const keys = answers.places.keysOf(name);
      if (!asked.some((place) => isWithin(keys, place.keys))) continue;
      this.unwritten.delete(name);
      writes.push([keys, value]);
    }
    return answers.resolveAll(writes);
  }

  /** What the step may ask for of one amendment: all of it, or the paths inside it. */
  private declaredIn(name: string, value: unknown): [string, unknown][] {
    const { declared } = this.facts;
    const keys = this.draft.answers.places.keysOf(name);
    if (declared.some((place) => isWithin(keys, place.keys))) return this.isRepeated(keys) ? [] : [[name, value]];
    return declared.flatMap((place) => {
      const rest = place.keys.slice(keys.length);
      const isGiven = isWithin(place.keys, keys) && hasValueAt(value, rest);
      return isGiven ? this.declaredIn(place.name, valueAt(value, rest)) : [];
    });
  }

  /** A repeated list stays as it is, also inside an object that is asked for. */
  private read(keys: Keys): ReturnType<InputReader> {
    if (this.isRepeated(keys)) return undefined;
    const held = valueAt(this.pages.wizard.view.inputs, keys);
    const read = this.readInput(keys.join('.'), valueAt(this.draft.answers.initial, keys), held);
    if (!read) return undefined;
    const inside = this.lists.filter((list) => isWithin(list, keys)).map((list) => list.slice(keys.length));
    return { value: inside.reduce((value, list) => withValueAt(value, list, valueAt(held, list)), read.value) };
  }

  private isRepeated(keys: Keys): boolean {
    return this.lists.some((list) => isWithin(keys, list));
  }

  /** What the step would ask for with these answers. They are only tried, since a hidden field must keep what it has. */
  private askedWith(given: ReadonlyMap<string, unknown>): Place[] {
    const { always, revealed, declared } = this.facts;
    if (!revealed.length) return [...always];
    const { answers, planner, journey } = this.draft;
    const { initial } = answers;
    const asked = new Set<Place>();
    let seen = planner.guardsSee();
    const ask = (place: Place): void => {
      const { name, keys } = place;
      asked.add(place);
      seen = withValueAt(seen, keys, given.has(name) ? given.get(name) : answers.valueAt(journey.here.resolve(keys)));
    };

    const earlier = new Set(journey.here.behind().flatMap((stop) => stop.asked));
    for (const { keys } of declared.filter((place) => !always.includes(place) && !earlier.has(place)))
      seen = hasValueAt(initial, keys) ? withValueAt(seen, keys, valueAt(initial, keys)) : withoutValueAt(seen, keys);
    always.forEach(ask);
    for (const { places, guards } of revealed) if (guards.every((guard) => holds(guard, seen))) places.forEach(ask);
    return declared.filter((place) => asked.has(place));
  }
}

/** A guard that throws hides nothing. Its error is shown when the step is validated. */
function holds<A>(guard: Guard<A>, answers: A): boolean {
  try {
    return !!guard(answers);
  } catch {
    return true;
  }
}
