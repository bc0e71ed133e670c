/** What the generated schemas make of an input. A second pass would show. */
export const transform = (input: string) => `${input}!`;

/** What lies outside the wizard, and can change under it. */
export class World {
  /** An input that every schema has come to refuse, besides a blank. */
  banned = '';
  /** Whether the work inside parts fails. */
  down = false;
  /** The path about which the submit complains, or none if it succeeds. */
  complaint: string | undefined = 'nothing';
  submitted: unknown[] = [];

  accepts(input: string) {
    return input !== '' && input !== this.banned;
  }
}
