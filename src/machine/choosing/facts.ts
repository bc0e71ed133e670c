import type { Clock } from '../definition/clock.js';
import type { Memory } from './memory.js';
import type { Topology } from './topology.js';

/** Extension point: a say in what is chosen. */
export interface ChoiceExtension<S> {
  /** What the current state's guards may see. */
  guardSwitches(): S;
  /** Whether no timer, `auto` link or kept context may move the machine any more. */
  isOver(): boolean;
}

/** All that choosing a link depends on, beside a position. Nothing in this folder changes any of it. */
export interface Facts<S> extends ChoiceExtension<S> {
  readonly switches: S;
  readonly clock: Clock;
  readonly memory: Memory<S>;
  readonly topology: Topology<S>;
}
