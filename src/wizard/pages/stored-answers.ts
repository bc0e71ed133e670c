import type { Snapshot } from '../../machine/index.js';
import { hasOwnJson, isObject, itemsOf } from '../../values/kinds.js';

/** What decides which of a track's answers count, beside the answers themselves. */
interface StoredSkips {
  readonly skips?: readonly string[];
  readonly parts?: readonly (StoredSkips & { readonly id?: string; readonly task?: string })[];
}

/** A text that differs for two snapshots of a wizard if their answers do, or the steps that were skipped. */
export function storedAnswers(snapshot: Snapshot): string {
  return textOf([snapshot.switches, skipsOf((snapshot as { wizard?: StoredSkips }).wizard ?? {}).sort()], []);
}

function skipsOf({ skips = [], parts = [] }: StoredSkips): string[] {
  return [...skips, ...parts.flatMap((part) => skipsOf(part).map((step) => `${part.id ?? part.task}/${step}`))];
}

/** A store need not keep the order of keys. */
function textOf(value: unknown, around: readonly unknown[]): string {
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : `${typeof value} ${String(value)}`;
  if (around.includes(value)) return `^${around.indexOf(value)}`;
  if (hasOwnJson(value)) return `<${JSON.stringify(value)}>`;
  const inner = [...around, value];
  const items = Array.isArray(value) ? Array.from(value as unknown[]) : itemsOf(value);
  if (items) return `[${items.map((item) => textOf(item, inner)).join()}]`;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const members = keys.sort().map((key) => `${JSON.stringify(key)}:${textOf(value[key], inner)}`);
  return `{${members.join()}}`;
}
