/** Whether a page of another origin, and of none of `origins`, has made the browser send this request. */
export function isForeign({ headers, url }: Request, origins: readonly string[]): boolean {
  const origin = headers.get('origin');
  if (origin !== null && origins.includes(origin)) return false;
  const site = headers.get('sec-fetch-site');
  // `none` is the user's own doing, such as a reload.
  if (site !== null) return site !== 'same-origin' && site !== 'none';
  if (origin === null) return false;
  if (!URL.canParse(origin)) return true;

  // Behind a proxy that ends TLS the schemes differ, and some frameworks put their own host into the URL.
  const { protocol, host } = new URL(origin);
  const isOrigin = (own: string | null): boolean =>
    !!own && URL.canParse(`${protocol}//${own}`) && new URL(`${protocol}//${own}`).host === host;
  return !isOrigin(headers.get('host')) && !isOrigin(new URL(url).host);
}
