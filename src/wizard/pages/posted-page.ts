import type { Trigger } from '../../states/trigger.js';
import { KeysSet } from '../../values/paths.js';
import type { Write } from '../answers/mask.js';
import { type Navigation, OK } from '../navigation/outcome.js';
import { storedIssue } from '../snapshot/stored-track.js';
import type { Issue } from '../steps/issues.js';
import type { PageForm } from './page-form.js';
import type { Pages, Visit } from './pages.js';

/** What a form's button does. */
export type Button = 'next' | 'skip' | 'add' | { readonly remove: string } | { readonly fire: Trigger };

/**
 * What came of a post.
 * - `taken`: it is to be stored, and the user sent to the page that the wizard stands at.
 * - `refused`, `stale` and `failed`: that page is to be drawn, with the view's issues or error.
 */
export type Posted = 'taken' | 'refused' | 'stale' | 'failed';

const STALE: Issue = {
  message: 'Your answers have changed since this page was shown. Check them, and send it again.',
  code: 'stale',
};

/** Takes one posted page, by the wizard's own moves. */
export class PostedPage<A> {
  constructor(
    private readonly pages: Pages<A>,
    private readonly visit: Visit,
  ) {}

  /** Whether the wizard stands at the page. */
  get isHere(): boolean {
    return this.pages.address === this.visit.address;
  }

  /** Whether the address is that of work with which a part begins. No GET may start that, so a post opens the part. */
  get opensPart(): boolean {
    const target = this.pages.find(this.visit.address);
    return !!target && target.step.transient && target.track.hub !== undefined && target.step === target.track.first;
  }

  /** Whether it is worth going there. */
  get seemsInReach(): boolean {
    const { pages, visit } = this;
    if (!pages.session.isOpen) return false;
    if (this.isHere) return true;
    const target = pages.find(visit.address);
    if (!target || target.step.ending) return false;
    if (target.step.transient) return this.opensPart;
    return pages.canGoTo(visit.address) || this.isSidePage;
  }

  /** Goes to the page as `goTo` does, and takes up the edit that its URL tells of. */
  async reach(): Promise<Navigation> {
    const { pages, visit } = this;
    const { wizard } = pages;
    const { address, from } = visit;
    const { isSidePage } = this;
    if (isSidePage && from && from !== pages.addressOnRoute && pages.canGoTo(from)) await wizard.goTo(from);

    let outcome = OK;
    if (this.opensPart) outcome = await wizard.open(pages.find(address)!.track.id);
    else if (!this.isHere && (!isSidePage || pages.sidePages().includes(address))) outcome = await wizard.goTo(address);
    pages.takeEdit(visit);
    return outcome;
  }

  /** Gives the step its answers, and presses the button. If the page `isStale`, a submit is refused. */
  async answer(writes: readonly Write[], button: Button, isStale: boolean, form?: PageForm<A>): Promise<Posted> {
    const { session } = this.pages;
    session.rechecks = true;
    // Only the navigator knows whether a move submits, since a schema's output may decide the link. It rechecks just then.
    session.isStale = isStale;
    let outcome = await this.typeAndPress(writes, button);
    // A schema's output may have revealed a field, which needs what was posted for it, and must be validated too.
    for (let isNew = true; isNew && !outcome.ok && outcome.reason === 'changed' && this.isHere;) {
      const revealed = form?.writesOfRevealed() ?? [];
      outcome = await this.typeAndPress(revealed, button);
      isNew = revealed.length > 0;
    }
    return this.judge(outcome);
  }

  /** Shows what was typed with a failure that came before the step could have it. */
  refuse(writes: readonly Write[], error: unknown): 'refused' | 'failed' {
    const { session } = this.pages;
    session.draft.type(writes, true, 'shallow');
    session.feedback.showFailure(error);
    session.publish();
    return session.feedback.error === undefined ? 'refused' : 'failed';
  }

  /** What a navigation means for the post. Issues that it found on another page are kept, so that they outlast a redirect. */
  judge(outcome: Navigation): Posted {
    const { session, journey, wizard } = this.pages;
    const { feedback, draft } = session;
    const reason = outcome.ok ? undefined : outcome.reason;
    if (wizard.view.error !== undefined) return 'failed';
    if (reason === 'stale') {
      feedback.show([STALE]);
      session.publish();
      return 'stale';
    }
    if (reason === 'failed' || (reason && reason !== 'redirected' && this.isHere)) return 'refused';
    const { here } = journey;
    if (here.stop) draft.keepOwnIssues(here, here.stop, feedback.issues);
    return 'taken';
  }

  /** The issues that are shown, as plain data, but none about an answer that is omitted from the store. */
  storableIssues(omit: readonly string[]): Issue[] {
    const { draft, feedback } = this.pages.session;
    const { planner, answers } = draft;
    const omitted = new KeysSet(
      omit
        .map((name) => answers.places.keysOf(name))
        .flatMap((keys) => [keys, ...planner.scopesOf(keys).map((scope) => scope.resolve(keys))]),
    );
    return feedback.issues.flatMap((issue) => {
      const keys = answers.places.ofIssue(issue);
      return keys && omitted.overlaps(keys) ? [] : storedIssue(issue);
    });
  }

  private get isSidePage(): boolean {
    const { pages, visit } = this;
    const { graph } = pages.session.machine;
    if (pages.openSidePages().includes(visit.address)) return true;
    return (
      !pages.isListed(visit.address) &&
      [...graph.states().flatMap(({ links }) => links), ...graph.anyLinks].some(
        ({ definition, target }) => definition.aside && graph.landing(target).name === visit.address,
      )
    );
  }

  private async typeAndPress(writes: readonly Write[], button: Button): Promise<Navigation> {
    const { pages } = this;
    const { session } = pages;
    const { moves } = session.draft;
    if (writes.length) session.type(writes, true);
    await pages.rest();
    // An `auto` link has answered the page.
    if (session.draft.moves !== moves || pages.wizard.view.error !== undefined) return OK;
    const outcome = await this.press(button);
    await pages.rest();
    return outcome;
  }

  private press(button: Button): Promise<Navigation> {
    const { wizard } = this.pages;
    if (typeof button === 'string') return wizard[button]();
    return 'fire' in button ? wizard.fire(button.fire) : wizard.remove(button.remove);
  }
}
