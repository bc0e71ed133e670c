import { fieldsWithFiles } from '../../values/files.js';
import { isObject } from '../../values/kinds.js';
import { keysOf, withoutValueAt } from '../../values/paths.js';
import type { SavedSwitches } from './extension-point.js';
import { saveSwitches } from './take.js';

/** The switches for a store: without the `unwanted` fields and paths, and without any field that still holds a file. */
export function saveSwitchesWithout(switches: unknown, unwanted: readonly string[]): SavedSwitches {
  const fields = saveSwitches(switches).switches;
  if (!isObject(fields)) return { switches, omitted: [...new Set(unwanted)], format: 1 };
  const paths = unwanted.map((name) => keysOf(name, fields));
  const wanted = paths.reduce(withoutValueAt, fields);
  const files = fieldsWithFiles(wanted);
  for (const field of files) delete wanted[field];
  return {
    switches: wanted,
    omitted: [...new Set([...unwanted, ...files])],
    format: paths.some((keys) => keys.length > 1) ? 2 : 1,
  };
}
