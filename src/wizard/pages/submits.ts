import type { GraphLink } from '../../machine/index.js';
import type { Navigation } from '../navigation/outcome.js';
import { firstOrNone } from '../route/projection.js';
import type { Stop } from '../route/route.js';
import type { Pages } from './pages.js';

/**
 * Has each submit rechecked, or refused if its page `isStale`. Only the navigator knows whether a move submits, since
 * a schema's output may decide the link.
 */
export function checkSubmits<A>({ session, assembly }: Pages<A>, isStale: boolean): void {
  const { kit } = assembly;
  class Navigator<B> extends kit.Navigator<B> {
    protected override async recheck(): Promise<Navigation | undefined> {
      return isStale ? { ok: false, reason: 'stale' } : super.recheck();
    }

    /** A side page's link to a final state submits too. */
    protected override async leave(
      stop: Stop<B>,
      links: readonly GraphLink<B>[],
      skips?: boolean,
    ): Promise<Navigation> {
      const { graph } = this.session.machine;
      const submits = this.journey.isAside && this.submits(firstOrNone(links, (link) => graph.isActive(link)));
      return (submits ? await this.recheck() : undefined) ?? super.leave(stop, links, skips);
    }
  }
  session.rechecks = true;
  Object.assign(assembly, { kit: { ...kit, Navigator } });
}
