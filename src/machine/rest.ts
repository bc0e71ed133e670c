import { WAKE } from './commands.js';
import type { Run } from './run.js';

/** What is due when a command has come to rest: the timer is set, and the storeHooks are told. */
export function comeToRest<S>(run: Run<S>): void {
  if (!run.moved && !run.accepted) return;
  setAlarm(run);
  const { storeHooks, disposed } = run.engine;
  if (!storeHooks.length || !run.changed || disposed) return;
  // A restore gives what the store holds already. Saving it again would make the copy that is at work conflict.
  const onlyRestored = run.command.kind.loads && (!run.moved || run.interruption !== undefined);
  if (onlyRestored) return;
  if (run.engine.batch) run.engine.batch.changed = true;
  else for (const hook of storeHooks) hook.onChange();
}

export function setAlarm<S>(run: Run<S>): void {
  const { engine, halted } = run;
  if (!engine.alarm && !engine.current?.situation.isTimed) return;
  const alarm = engine.openAlarm();
  // A timer that tried again at once what it has just failed at would never end.
  if (halted && run.command.kind === WAKE) alarm.triedUntil = engine.clock.now();
  try {
    alarm.set(engine.asleep ? undefined : alarm.nextDeadline());
  } catch (error) {
    alarm.set(undefined);
    if (!halted) run.note(error);
  }
}
