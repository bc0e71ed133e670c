export const START = '/apply';
export const START_AGAIN = '/start-again';
export const STYLES = '/styles.css';

/** The query parameter by which a hub's page asks whether to remove a part. */
export const REMOVE = 'remove';

/** `url` with that parameter set to a part's id, or without it. */
export function withRemoval(url: string, id: string | undefined): string {
  const { pathname, searchParams } = new URL(url, 'http://localhost');
  if (id === undefined) searchParams.delete(REMOVE);
  else searchParams.set(REMOVE, id);
  return searchParams.size ? `${pathname}?${searchParams}` : pathname;
}
