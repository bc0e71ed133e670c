/** Where and when a class was declared. It tells a file that a dev server ran again from a real duplicate. */
export interface Origin {
  /** Undefined where the runtime gives no stack. */
  readonly file: string | undefined;
  /** The query of the file's URL, such as the `?t=…` by which Vite makes a browser load a saved file. */
  readonly version: string | undefined;
  /** Shared by all that is declared with no await in between, as a file's classes are. */
  readonly turn: object;
}

const FRAME = /^(.*?)(\?.*)?:\d+:\d+\)?$/;

let turn: object | undefined;

/** The origin of the code that called this function's caller. */
export function originOfCaller(): Origin {
  const frames = (new Error().stack ?? '').split('\n').filter((line) => FRAME.test(line));
  const [, file, version] = FRAME.exec(frames[2] ?? '') ?? [];
  if (!turn) void Promise.resolve().then(() => (turn = undefined));
  turn ??= {};
  return { file, version, turn };
}

/** Whether `later` is certainly a new version of the file, so that nothing of the earlier one is left. */
export function isNewVersion(earlier: Origin, later: Origin): boolean {
  return isSameFile(earlier, later) && earlier.version !== later.version;
}

/** Whether `later` may be the same file run again under the same URL, as dev servers do outside the browser. */
export function isLaterRun(earlier: Origin, later: Origin): boolean {
  return isSameFile(earlier, later) && earlier.turn !== later.turn;
}

function isSameFile(a: Origin, b: Origin): boolean {
  return a.file !== undefined && a.file === b.file;
}
