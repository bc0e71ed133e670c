import { execFileSync } from 'node:child_process';

/** What an example prints when run by its documented command. Throws if it fails, or does not exit by itself. */
export function runMain(name: string): string {
  return execFileSync('npm', ['run', '--silent', 'example', '--', `examples/${name}/main.ts`], {
    encoding: 'utf8',
    timeout: 60_000,
  });
}
