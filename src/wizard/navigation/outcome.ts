/**
 * What came of a navigation.
 * - `invalid`: the view's `issues` say what to mend.
 * - `blocked`: no link is active, or there is no way there.
 * - `busy`: another navigation was in hand, and this one was dropped.
 * - `failed`: user code threw; see the view's `issues` or `error`.
 * - `redirected`: the wizard is at another step than was asked for.
 * - `changed`: the answers changed while they were validated, so the wizard stayed.
 */
export type Navigation =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly reason: 'invalid' | 'blocked' | 'busy' | 'failed' | 'redirected' | 'changed' | (string & {});
    };

export const OK: Navigation = Object.freeze({ ok: true });

export function stopped(
  reason: 'invalid' | 'blocked' | 'busy' | 'failed' | 'redirected' | 'changed' | 'stale',
): Navigation {
  return Object.freeze({ ok: false, reason });
}
