import { wrongArgument } from '../states/arguments.js';
import { DefinitionError } from '../states/errors.js';
import { decoded, withoutEndSlash } from '../values/url-text.js';

/** Where in a URL the step's address stands. It edits the text, because `URL` would encode the rest anew. */
export interface UrlFormat {
  /** Tells this wizard's entries from another's. */
  readonly scope: string;
  /** The step's address: empty if the URL gives none, undefined if the URL is another page's. */
  read(url: string): string | undefined;
  write(url: string, step: string): string;
}

/** The format that the options ask for. A parameter belongs to the page of `url`. */
export function formatOf({ param, path }: { param?: string; path?: string }, url: string): UrlFormat {
  if (path === undefined) {
    if (param === undefined || (typeof param === 'string' && param))
      return inQuery(withoutEndSlash(split(url)[0]), param ?? 'step');
    throw wrongArgument("syncUrl's param", "a query parameter's name", param);
  }
  if (param !== undefined) {
    throw new DefinitionError('syncUrl was given a param and a path. Give one.', { code: 'INVALID_ARGUMENT' });
  }
  if (typeof path === 'string' && /^\/[^?#]*$/.test(path)) return inPath(withoutEndSlash(path));
  throw wrongArgument("syncUrl's path", 'a path such as "/checkout", with no query or fragment', path);
}

function inQuery(page: string, param: string): UrlFormat {
  return {
    scope: `${page}?${param}`,
    read(url) {
      const [path, query] = split(url);
      if (withoutEndSlash(path) !== page) return undefined;
      return new URLSearchParams(query).get(param) ?? '';
    },
    write(url, step) {
      const [path, query, fragment] = split(url);
      const pairs = query.length > 1 ? query.slice(1).split('&') : [];
      const place = pairs.findIndex((pair) => new URLSearchParams(pair).has(param));
      // The tilde of an entry's address needs no escape.
      pairs[place < 0 ? pairs.length : place] = `${new URLSearchParams([[param, step]])}`.replaceAll('%7E', '~');
      return `${path}?${pairs.join('&')}${fragment}`;
    },
  };
}

function inPath(base: string): UrlFormat {
  return {
    scope: base,
    read(url) {
      const path = decode(withoutEndSlash(split(url)[0]));
      const prefix = `${decode(base)}/`;
      return `${path}/`.startsWith(prefix) ? path.slice(prefix.length) : undefined;
    },
    write(url, step) {
      const [, query, fragment] = split(url);
      return `${base}/${encodeURIComponent(step)}${query}${fragment}`;
    },
  };
}

function split(url: string): [path: string, query: string, fragment: string] {
  return /^([^?#]*)([^#]*)(.*)$/s.exec(url)!.slice(1) as [string, string, string];
}

/** A segment that was mistyped is kept as it is, and then names no step. */
function decode(path: string): string {
  return path.replace(/[^/]+/g, (segment) => decoded(segment) ?? segment);
}
