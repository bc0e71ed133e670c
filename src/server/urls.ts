import { decoded, withoutEndSlash } from '../values/url-text.js';
import type { Visit } from '../wizard/index.js';
import { PARAMS, PREFIX } from './names.js';

/** No step has such a name, so it is not looked up. */
const LONGEST_ADDRESS = 1000;

/** The URLs of a wizard's pages, for one request. */
export class Urls {
  /** What the request asks for. Undefined if it can be no page. */
  readonly visit: Visit | undefined;
  private readonly base: string;
  /** The application's own parameters, as they were written. */
  private readonly others: readonly string[];

  constructor(path: string, { pathname, search, searchParams }: URL) {
    this.base = withoutEndSlash(new URL(path, 'http://localhost').pathname);
    const isOwn = (pair: string): boolean => (decoded(pair.split('=', 1)[0]!) ?? pair).startsWith(PREFIX);
    this.others = search
      .slice(1)
      .split('&')
      .filter((pair) => pair && !isOwn(pair));

    const prefix = this.base.split('/');
    const segments = withoutEndSlash(pathname).split('/');
    const isInside = segments.length <= prefix.length + 1 && segments[prefix.length] !== '';
    const address = decoded(segments[prefix.length] ?? '');
    if (!isInside || !prefix.every((each, place) => (decoded(each) ?? each) === decoded(segments[place] ?? '/')))
      return;
    if (address === undefined || !isAddress(address)) return;
    const addresses = (name: string): string[] => searchParams.getAll(name).filter(isAddress);
    this.visit = {
      address,
      edit: addresses(PARAMS.edit)[0],
      opened: addresses(PARAMS.opened),
      from: addresses(PARAMS.from)[0],
    };
  }

  /** A path with no host, and with the request's other parameters. */
  of({ address, edit, opened = [], from }: Visit): string {
    const pair = (name: string, value: string | undefined): string[] =>
      value ? [`${name}=${encodeURIComponent(value)}`] : [];
    const query = [
      ...this.others,
      ...pair(PARAMS.edit, edit),
      ...(edit ? opened.flatMap((id) => pair(PARAMS.opened, id)) : []),
      ...pair(PARAMS.from, from),
    ].join('&');
    const path = address ? `${this.base}/${encodeURIComponent(address)}` : this.base || '/';
    return query ? `${path}?${query}` : path;
  }
}

function isAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS;
}
