import { wrongArgument } from '../states/arguments.js';
import { discard, isObject } from '../values/kinds.js';

/** A response with no body, so that the application can give a page of its own. */
export function bare(status: number, headers: Record<string, string> = {}): Response {
  return new Response(null, { status, headers: { ...headers, 'cache-control': 'no-store' } });
}

/** What `render` gave, as a response whose headers can be changed. */
export function pageResponse(rendered: string | Response, status: number, { method }: Request): Response {
  const hasBody = method !== 'HEAD';
  if (typeof rendered === 'string') {
    const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
    return new Response(hasBody ? rendered : null, { status, headers });
  }
  if (!isObject(rendered) || typeof rendered.status !== 'number' || !rendered.headers)
    throw wrongArgument('What render gives', 'HTML as a string, or a Response', rendered);

  const { body, statusText } = rendered;
  const headers = new Headers(rendered.headers);
  headers.set('cache-control', 'no-store');
  if (body && !hasBody) discard(body.cancel());
  return new Response(hasBody ? body : null, { status: rendered.status, statusText, headers });
}
