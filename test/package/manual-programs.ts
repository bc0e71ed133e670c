import { readPage } from '../docs/pages.js';
import { claimedLines, type Program, programsOf } from '../docs/programs.js';

/** The programs on a page of the manual. */
export function programsOn(page: string): Program[] {
  const programs = programsOf(readPage(page));
  expect(programs).not.toEqual([]);
  return programs;
}

/** Code that checks a program's claims outside Jest. It prints the line of each one that holds. */
export const CHECK_CLAIMS = `
  const { deepStrictEqual, ok } = await import('node:assert');
  const defined = (value) => JSON.parse(JSON.stringify([value]));
  globalThis.__claims = {
    gave: (line, actual, expected) => (deepStrictEqual(defined(actual), defined(expected)), console.log('claim', line)),
    threw: (line, [error], text) => (ok(error.message.includes(text), error), console.log('claim', line)),
  };`;

/** Fails unless `output` shows that every claim of the program held. */
export function expectClaims(output: string, program: Program): void {
  const held = [...output.matchAll(/^claim (\d+)$/gm)].map(([, line]) => Number(line));
  expect(new Set(held)).toEqual(new Set(claimedLines(program)));
}
