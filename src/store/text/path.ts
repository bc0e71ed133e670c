import { show } from '../../states/arguments.js';

/** The keys and indexes that lead from a snapshot to a value. An entry of a map or a set goes by its place. */
export type Path = (string | number)[];

const SHOWN_STEPS = 12;

/** A path as one would write it in code, such as `switches.items[2].photo`. */
export function showPath(path: Path): string {
  const steps = path.slice(0, SHOWN_STEPS).map((step, index) => {
    if (typeof step === 'number' || !/^[A-Za-z_$][\w$]{0,79}$/.test(step)) return `[${show(step)}]`;
    return index === 0 ? step : `.${step}`;
  });
  return steps.join('') + (path.length > SHOWN_STEPS ? '…' : '') || 'its top level';
}
