import type { Context } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { z } from 'zod';

const COOKIE = 'grant-session';
const THIRTY_DAYS = 30 * 24 * 60 * 60;

/** The id of this browser's draft. Whoever has it has the draft, so it is random and no script can read it. */
export function sessionOf(context: Context): string {
  return z.uuid().safeParse(getCookie(context, COOKIE)).data ?? beginSession(context);
}

export function beginSession(context: Context): string {
  const id = crypto.randomUUID();
  // Behind TLS, add `secure: true`.
  setCookie(context, COOKIE, id, { httpOnly: true, sameSite: 'Lax', maxAge: THIRTY_DAYS });
  return id;
}
