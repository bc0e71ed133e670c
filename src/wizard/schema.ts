import type { StandardSchemaV1 } from '@standard-schema/spec';
import { wrongArgument } from '../states/arguments.js';
import { isObject } from '../values/kinds.js';
import type { Fields } from './answers.js';
import type { Issue } from './issues.js';

/** What a schema made of its input. */
export interface Parsed {
  readonly issues: readonly Issue[];
  readonly output: Fields;
}

/** Runs any Standard Schema. */
export async function parse(stepName: string, schema: unknown, input: Fields): Promise<Parsed> {
  const standard = (schema as Partial<StandardSchemaV1> | null)?.['~standard'];
  if (typeof standard?.validate !== 'function') {
    throw wrongArgument(`${stepName}'s schema`, "a Standard Schema, such as Zod's, Valibot's or ArkType's", schema);
  }
  const result = await standard.validate(input);
  if (!result.issues) return { issues: [], output: isObject(result.value) ? result.value : {} };
  const issues = Array.from(result.issues, toIssue);
  return { issues: issues.length ? issues : [{ message: 'The answers are not valid.' }], output: {} };
}

function toIssue({ message, path: segments = [] }: StandardSchemaV1.Issue): Issue {
  const path = Array.from(segments, (segment) => (typeof segment === 'object' ? segment.key : segment));
  if (!path.length) return { message };
  const field = String(path[0]);
  return path.length > 1 ? { message, field, path } : { message, field };
}
