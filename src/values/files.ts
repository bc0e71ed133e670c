import { isObject, isTransparent, tagOf } from './kinds.js';

const FILE_TAGS = new Set(['File', 'Blob', 'FileList']);

/** The fields of `switches` with a `File` or a `Blob` anywhere in them, which no store can hold. */
export function fieldsWithFiles(switches: unknown): string[] {
  return isObject(switches) ? Object.keys(switches).filter((field) => holdsFile(switches[field])) : [];
}

/** Whether `root` is a `File` or a `Blob`, or has one anywhere in it. */
export function holdsFile(root: unknown): boolean {
  if (!isObject(root)) return false;
  // A Set's loop also visits what is added during it, so this walks any depth and any cycle without recursion.
  const found = new Set<object>([root]);
  for (const value of found) {
    const tag = tagOf(value);
    if (FILE_TAGS.has(tag)) return true;
    const isCollection = tag === 'Map' || tag === 'Set';
    const parts = isCollection ? (value as Iterable<unknown>) : isTransparent(value) ? Object.values(value) : [];
    for (const part of parts) if (isObject(part)) found.add(part);
  }
  return false;
}
