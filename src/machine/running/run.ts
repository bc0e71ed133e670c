import type { AnyTrigger } from '../../states/trigger.js';
import type { Move, Topology } from '../choosing/topology.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Call } from '../moving/calls.js';
import type { Context } from '../moving/context.js';
import type { Plan } from '../moving/plan.js';
import type { Engine } from './engine.js';
import type { WorkOwner } from './work.js';

/** One command and all that follows from it, as far as commands and outcomes may act on it. */
export interface Run<S> extends WorkOwner {
  readonly engine: Engine<S>;
  readonly command: Command;
  readonly moved: boolean;
  /** The states whose work a restore found interrupted. */
  interrupted: readonly StateNode<S>[];
  /** The error of such work, if no link took it and the machine is in no parallel state. */
  interruption: unknown;
  /** Makes `calls` the task in hand, and makes them until one must be waited for. It is the last thing that a task does. */
  begin(calls: readonly Call<S>[], context?: Context<S>, move?: Move<S>): void;
  /** Begins a plan's calls, with the change that these make up. */
  beginMove(plan: Plan<S>, cause: string, trigger?: AnyTrigger, payload?: unknown, error?: unknown): void;
  addFollowUp(command: Command, first?: boolean): void;
  /** The command will fail with `error`, but what is still to come goes on. */
  fail(error: unknown): void;
  /** Fails the command with `error`, and drops what was still to come. With `work`, only what that asked for. */
  halt(error: unknown, work?: object): void;
}

/** What one kind of command does, and how it is treated. */
export interface CommandKind {
  /** Throws to refuse, or returns false to decline without an error. May begin calls. */
  judge<S>(run: Run<S>, subject: unknown, payload: unknown): boolean | void;
  /** Whether it is handled at once while an `onRun` is awaited. */
  interrupts?<S>(engine: Engine<S>, subject: unknown, payload: unknown): boolean;
  /** It replaces whatever the machine was doing, so it neither waits for work nor minds a wrong `stateField`. */
  readonly replaces?: boolean;
  /** Throws if a command that replaces would be refused, and changes nothing. */
  rehearse?<S>(engine: Engine<S>, subject: unknown): void;
  /** It takes no link, so neither overdue nor `auto` links are tried for it. */
  readonly still?: boolean;
  /** It is the timer's: no overdue link goes before it, and it is a change only if it moves. */
  readonly wakes?: boolean;
  /** It is given so that the `auto` links are tried, even those of regions that are at work. */
  readonly rereads?: boolean;
  /** For stores alone, it is a change only if it takes a link. */
  readonly loads?: boolean;
  /** It is never dropped, since its caller counts on the machine being gone. */
  readonly disposes?: boolean;
}

/** A command that was given. */
export interface Command {
  kind: CommandKind;
  subject?: unknown;
  payload?: unknown;
  /** The work whose `onRun` gave it. */
  readonly giver?: object;
  /** Tells a follow-up's own caller what became of it. */
  onEnd?(accepted: boolean, failure?: { readonly error: unknown }): void;
}

/** Whether the command is handled at once while an `onRun` is awaited. */
export function interrupts<S>(engine: Engine<S>, { kind, subject, payload }: Command): boolean {
  return kind.interrupts?.(engine, subject, payload) === true;
}

/** Extension point: what a run does differently in a parallel position. The topology that makes such positions has it. */
export interface RegionRules<S> extends Topology<S> {
  /** Offers a trigger to each region, and begins all that they do with it. Returns false if nothing takes it. */
  offer(run: Run<S>, trigger: AnyTrigger, payload: unknown, refused: LinkNode<S>[]): boolean;
  /** Begins a move with no link, which may move several regions. */
  beginJump(run: Run<S>, move: Move<S>, cause: string): void;
  /** The automatic links to try: none by which what happened in one region would end the work of another. */
  automaticLinks(run: Run<S>): readonly LinkNode<S>[];
}

/** Only for a machine whose position is parallel. */
export function regionsOf<S>(engine: Engine<S>): RegionRules<S> {
  return engine.topology as RegionRules<S>;
}
