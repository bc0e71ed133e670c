import { show } from '../../states/arguments.js';
import { NONE } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { isTrigger } from '../../states/trigger.js';
import { chooseOnError } from '../choosing/choose.js';
import { isActive } from '../choosing/guards.js';
import { reasonsOfAll, refusal } from '../choosing/refusals.js';
import { takeLink } from './begin-move.js';
import type { Run } from './run.js';
import { fire } from './triggers.js';
import type { Work } from './work.js';

/** Acts on what an `onRun` returned or threw. */
export function conclude<S>(run: Run<S>, work: Work<S>): void {
  const { stage } = work;
  run.engine.workload.close(work, stage === 'returned' ? 'succeeded' : 'failed');
  if (stage === 'returned') goOn(run, work);
  else recover(run, work, stage === 'interrupted');
}

function goOn<S>(run: Run<S>, { node, outcome }: Work<S>): void {
  if (isTrigger(outcome)) return fire(run, outcome, undefined);

  const { engine } = run;
  const from = engine.started();
  const isNamed = outcome !== undefined;
  const links = from
    .linksOf(node)
    .filter((link) => link.kind === 'plain' && (isNamed ? link.definition.target === outcome : link.source === node));
  const link = links.find((each) => isActive(engine, each, from));
  if (link) return takeLink(run, link, 'link');
  if (links.length) throw refusal(`go on from ${node.name}`, reasonsOfAll(engine, links, from));
  if (!isNamed) return;
  throw new DefinitionError(
    `${node.name}'s onRun returned ${show(outcome)}. Return the class of one of its plain links, a trigger, or nothing.`,
  );
}

function recover<S>(run: Run<S>, work: Work<S>, wasInterrupted: boolean): void {
  const { node, outcome: error } = work;
  const from = run.engine.started();
  const link = chooseOnError(run.engine, from, node, error, wasInterrupted ? run.interrupted : NONE);
  if (link) {
    if (link.definition.rethrow && !wasInterrupted) run.fail(error);
    takeLink(run, link, 'link', undefined, undefined, error);
  } else if (!wasInterrupted) {
    run.halt(error, from.isParallel ? work : undefined);
  } else if (!from.isParallel) {
    run.interruption = error;
  }
}
