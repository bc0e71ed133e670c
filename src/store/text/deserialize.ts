import { checkFormat, FORMAT, isRecord, type Snapshot } from '../../machine/index.js';
import { show } from '../../states/arguments.js';
import { SnapshotError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import { Decoder } from './decoder.js';
import { parseJson } from './parse-json.js';
import { reading } from './unreadable.js';

/** Reads what `serialize` wrote. Anything else is a `SnapshotError` that names the cause. */
export function deserialize(text: string): Snapshot {
  return reading(text, () => decodeSnapshot(parseJson(text)));
}

/** The snapshot that parsed JSON stands for. */
export function decodeSnapshot(json: unknown): Snapshot {
  if (!isObject(json) || !isRecord(json)) {
    throw new SnapshotError(`The stored text is no snapshot: it holds ${show(json)}. Use what serialize gave, whole.`);
  }
  // A newer format may have tags that are unknown here, and should be reported as newer rather than as damaged.
  if (json.format !== 1 && json.format !== FORMAT) checkFormat(json);
  const { $shared, ...members } = json;
  const snapshot = new Decoder($shared).decode(members, 1);
  checkFormat(snapshot);
  return snapshot;
}
