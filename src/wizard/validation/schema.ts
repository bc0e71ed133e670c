import type { StandardSchemaV1 } from '@standard-schema/spec';
import { wrongArgument } from '../../states/arguments.js';
import { isObject } from '../../values/kinds.js';
import type { Fields } from '../answers/answers.js';
import { type Issue, placed } from '../steps/issues.js';

/** What a schema made of its input. */
export interface Parsed {
  readonly issues: readonly Issue[];
  readonly output: Fields;
  /** The issues that come from the schema's shape. A refinement's may name any place. */
  readonly ofShape?: readonly Issue[];
  /** The issues that do not say where they come from. */
  readonly unsure?: readonly Issue[];
}

/** How Zod, Valibot and ArkType say what raised an issue. */
type VendorIssue = StandardSchemaV1.Issue & { readonly code?: unknown; readonly kind?: unknown };
const REFINEMENTS: readonly unknown[] = ['custom', 'validation', 'transformation', 'predicate'];

interface Zod {
  safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: readonly VendorIssue[] } }>;
}

/** Runs any Standard Schema. */
export async function parse(stepName: string, schema: unknown, input: Fields): Promise<Parsed> {
  const standard = (schema as Partial<StandardSchemaV1> | null)?.['~standard'];
  if (typeof standard?.validate !== 'function') {
    throw wrongArgument(`${stepName}'s schema`, "a Standard Schema, such as Zod's, Valibot's or ArkType's", schema);
  }
  // Zod's own `validate` first tries synchronously, which runs an async refinement twice and drops its first promise.
  const zod = standard.vendor === 'zod' ? await (schema as Zod).safeParseAsync?.(input) : undefined;
  const result = zod ? { value: zod.data, issues: zod.error?.issues } : await standard.validate(input);
  if (!result.issues) return { issues: [], output: 'value' in result && isObject(result.value) ? result.value : {} };

  const raised: VendorIssue[] = Array.from(result.issues);
  const issues = raised.map(({ message, path = [] }) =>
    placed(
      { message },
      Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment)),
    ),
  );
  const causes = raised.map(({ code, kind }) => code ?? kind);
  return {
    issues: issues.length ? issues : [{ message: 'The answers are not valid.' }],
    output: {},
    ofShape: issues.filter((_, place) => causes[place] !== undefined && !REFINEMENTS.includes(causes[place])),
    unsure: issues.filter((_, place) => causes[place] === undefined),
  };
}
