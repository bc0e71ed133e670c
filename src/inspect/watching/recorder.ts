import type { CommandListener, TracedMove } from '../../machine/index.js';
import type { StateChange } from '../../states/context.js';
import { FollowUpError, InvalidTransitionError } from '../../states/errors.js';
import type { StateRef } from '../../states/state.js';
import { isTrigger } from '../../states/trigger.js';
import { isObject } from '../../values/kinds.js';
import { changesBetween } from './sketch.js';
import type { CallListener, Tap } from './taps.js';
import { attempt, describeError } from './text.js';
import { Entry, Timeline } from './timeline.js';
import type { Look, Watched } from './watched.js';

/** The commands whose argument is a name. Any other's is data, which may hold what is omitted. */
const NAMED = ['start', 'resetTo', 'transitionTo', 'tryTransitionTo', 'fire', 'goTo', 'edit', 'open', 'remove'];
/** These are listed only if something came of them. */
const QUIET = ['timer', 'setSwitches', 'setAnswer', 'setAnswers', 'validate'];
/** These come from outside, even while a wizard navigates. */
const INTRUDERS = ['timer', 'restore', 'dispose'];

/** An entry that is still being written. A wizard's call shares it with the commands that it gives. */
interface Recording {
  readonly entry: Entry;
  readonly began: number;
  writers: number;
  outcome: 'done' | 'refused' | 'failed';
}

/** Writes the timeline of one machine or wizard. */
export class Recorder<S> implements Tap<S> {
  readonly timeline = new Timeline();
  private last: Look;
  /** The wizard's calls that have not returned, innermost last, and its navigations that have not settled. */
  private readonly calls: Recording[] = [];
  private readonly navigations = new Set<Recording>();

  constructor(
    private readonly watched: Watched<S>,
    private readonly onChange: () => void,
  ) {
    this.last = watched.look();
  }

  onCommand(name: string | undefined, argument: unknown): CommandListener<S> {
    const [navigation] = this.navigations;
    const outer = INTRUDERS.includes(name ?? '') ? undefined : (this.calls.at(-1) ?? navigation);
    const recording = outer ?? this.begin(name ?? 'move', argument);
    // A restore puts the machine in its place with no move.
    const from = name === 'restore' ? this.where() : undefined;
    recording.writers++;
    return {
      onMove: (moves, change) => this.noteMoves(recording, moves, change),
      onError: (error) => this.noteError(recording, error),
      onEnd: (accepted) => {
        if (name === 'tryTransitionTo' && !accepted) this.noteRefusal(recording, this.whyNot(argument));
        if (name === 'restore' && accepted && !recording.entry.moves.length)
          recording.entry.addMove({ from, to: this.where(), cause: name });
        this.end(recording);
      },
    };
  }

  onCall(name: string, argument: unknown): CallListener {
    const recording = this.begin(name, argument);
    recording.writers++;
    this.calls.push(recording);
    if (!QUIET.includes(name)) this.navigations.add(recording);
    const onReturn = (): void => void (this.calls.at(-1) === recording && this.calls.pop());
    const settle = (note: () => void): void => {
      onReturn();
      this.navigations.delete(recording);
      note();
      this.end(recording);
    };
    return {
      onReturn,
      onResult: (result) => settle(() => this.noteNavigation(recording, result)),
      onError: (error) => settle(() => this.noteError(recording, error)),
    };
  }

  private begin(name: string, argument: unknown): Recording {
    // `setSwitches` has assigned before its turn comes.
    if (name !== 'setSwitches') this.noteChangesOutside();
    const { omission } = this.last;
    const entry = new Entry(NAMED.includes(name) ? omission.shown(`${name} ${this.nameOf(argument)}`) : name);
    this.timeline.add(entry);
    this.onChange();
    return { entry, began: performance.now(), writers: 0, outcome: 'done' };
  }

  private end(recording: Recording): void {
    const { entry } = recording;
    if (--recording.writers) return;
    entry.milliseconds = performance.now() - recording.began;
    entry.outcome = recording.outcome;
    this.noteChanges(entry);
    if (entry.isEmpty && QUIET.includes(entry.command)) this.timeline.remove(entry);
    else this.timeline.fold(entry);
  }

  /** What changed while a command waited is that command's. Anything else was written with no command. */
  private noteChangesOutside(): void {
    const running = this.timeline.entries.filter(({ outcome }) => outcome === 'running').at(-1);
    const entry = running ?? Object.assign(new Entry('(changed with no command)'), { outcome: 'done' as const });
    this.noteChanges(entry);
    if (running || entry.isEmpty) return;
    this.timeline.add(entry);
    this.timeline.fold(entry);
  }

  private noteChanges(entry: Entry): void {
    const before = this.last;
    this.last = this.watched.look();
    entry.addChanges(changesBetween(before.sketch, this.last.sketch, this.last.omission));
    entry.revision++;
    this.onChange();
  }

  private noteMoves(recording: Recording, moves: readonly TracedMove<S>[], change: StateChange<S>): void {
    const { entry } = recording;
    for (const move of moves) entry.addMove({ from: move.from?.name, to: move.to.name, cause: causeOf(move, change) });
    if (change.error !== undefined) this.note(recording, [`caught ${describeError(change.error)}`]);
    entry.revision++;
    this.onChange();
  }

  private noteError(recording: Recording, error: unknown): void {
    if (error instanceof InvalidTransitionError && !recording.entry.moves.length)
      return this.noteRefusal(recording, error.reasons.length ? error.reasons : [error.message]);
    recording.outcome = 'failed';
    this.note(recording, [describeError(error instanceof FollowUpError ? error.cause : error)]);
  }

  private noteRefusal(recording: Recording, reasons: readonly string[]): void {
    if (recording.outcome === 'done') recording.outcome = 'refused';
    this.note(recording, reasons);
  }

  private noteNavigation(recording: Recording, result: unknown): void {
    // If the machine has refused, it has said why.
    if (!isObject(result) || result.ok !== false || (recording.outcome === 'refused' && result.reason === 'blocked'))
      return;
    const { issues, error } = this.watched.assembly!.session.feedback;
    // What is on show while the wizard is busy belongs to the navigation in hand.
    const messages = result.reason === 'busy' ? [] : issues.map(({ message }) => message);
    if (result.reason !== 'failed')
      return this.noteRefusal(recording, [[result.reason, messages.join('; ')].filter(Boolean).join(': ')]);
    recording.outcome = 'failed';
    if (error !== undefined) this.noteError(recording, error);
    else if (!recording.entry.notes.length) this.note(recording, messages);
  }

  private note({ entry }: Recording, notes: readonly string[]): void {
    const { omission } = this.watched.look();
    for (const note of notes) entry.addNote(omission.shown(note));
    entry.revision++;
    this.onChange();
  }

  private where(): string {
    return this.watched.machine.currentStates.map(({ stateName }) => stateName).join(', ');
  }

  private whyNot(target: unknown): readonly string[] {
    return attempt(
      () => this.watched.machine.whyNot(target as StateRef<S>),
      () => [],
    );
  }

  private nameOf(argument: unknown): string {
    if (typeof argument === 'string') return argument;
    if (isTrigger(argument)) return argument.name;
    return attempt(
      () => this.watched.graph.stateOf(argument as StateRef<S>).name,
      () => '(unknown)',
    );
  }
}

function causeOf<S>({ link }: TracedMove<S>, { cause, trigger }: StateChange<S>): string {
  if (trigger) return `on ${trigger.name}`;
  return link && link.definition.kind !== 'plain' ? link.definition.kind : cause;
}
