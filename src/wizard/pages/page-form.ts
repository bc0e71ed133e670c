import { DefinitionError } from '../../states/errors.js';
import type { Guard } from '../../states/link.js';
import { copyData } from '../../values/copy.js';
import { holdsFile } from '../../values/files.js';
import { isContainer } from '../../values/kinds.js';
import { hasValueAt, isWithin, type Keys, valueAt, withoutValueAt, withValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { Place } from '../answers/places.js';
import { partsDeclaredBy } from '../hubs/declaration.js';
import type { Draft } from '../route/draft.js';
import type { StepFacts } from '../route/step-facts.js';
import type { Pages } from './pages.js';

/** Gives the value of the input with this name, whose answer begins as `initial`; or nothing, to leave the answer as it is. */
export type InputReader = (name: string, initial: unknown) => { readonly value: unknown } | undefined;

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
    const { answers } = this.draft;
    // An amendment may reveal a field that it was not shown.
    const given = new Map([...[...this.posted].filter(([name]) => !this.asked.has(name)), ...Object.entries(amended)]);
    const asked = this.askedWith(given);
    const writes = [...given].flatMap(([name, value]): Write[] => {
      const keys = answers.places.keysOf(name);
      if (!asked.some((place) => isWithin(keys, place.keys)) || this.isRepeated(keys)) return [];
      if (!holdsFile(value)) return [[keys, value]];
      throw new DefinitionError(
        `read returned a file for "${name}", and no draft can keep one. Store the file, and return a reference to it.`,
      );
    });
    return answers.resolveAll(writes);
  }

  /** An object is read by the leaves of its initial value. What else it holds stays. */
  private read(keys: Keys): ReturnType<InputReader> {
    if (this.isRepeated(keys)) return undefined;
    const initial = valueAt(this.draft.answers.initial, keys);
    if (!isContainer(initial) || Array.isArray(initial)) return this.readInput(keys.join('.'), initial);

    const held = valueAt(this.pages.wizard.view.inputs, keys);
    let value = isContainer(held) ? held : initial;
    for (const key of Object.keys(initial)) {
      const read = this.read([...keys, key]);
      if (read) value = withValueAt(value, [key], read.value);
    }
    return { value };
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
