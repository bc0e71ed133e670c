import { wrongArgument } from '../states/arguments.js';
import { StateMachineError } from '../states/errors.js';
import type { State } from '../states/state.js';
import type { Turn } from '../store/requests/turn.js';
import { isPlainObject } from '../values/kinds.js';
import { type Button, IssuesError, PageForm, type Posted, PostedPage, showPage, type Wizard } from '../wizard/index.js';
import { takesFields } from './buttons.js';
import { randomText } from './digests.js';
import { type Asking, Exchange, type StoredNote } from './exchange.js';
import { readInput } from './inputs.js';
import { INPUTS } from './names.js';

/** What was posted. */
export interface Post {
  readonly form: FormData;
  readonly button: Button;
  /** The same for a post that repeats it. */
  readonly digest: string | undefined;
}

const STATUSES = { stale: 409, refused: 422, failed: 500 };

/** One POST. */
export class PostExchange<A, TState extends State<A>> extends Exchange<A, TState> {
  private readonly posted: PostedPage<A>;

  constructor(
    asking: Asking<A, TState>,
    wizard: Wizard<A, TState>,
    turn: Turn,
    private readonly post: Post,
  ) {
    super(asking, wizard, turn);
    this.posted = new PostedPage(this.pages, asking.visit);
  }

  protected override async answer(): Promise<Response> {
    const { pages, posted, turn, wizard, note, post } = this;
    if (post.digest !== undefined && post.digest === note.post) return this.answerRepeat();
    const furthest = pages.furthest();
    if (!posted.seemsInReach) return this.redirectTo(furthest);

    const isStale = turn.restored && post.form.get(INPUTS.seen) !== (await this.digestOfAnswers());
    await turn.hold();
    turn.note = { salt: note.salt ?? randomText(), post: post.digest } satisfies StoredNote;

    const { opensPart } = posted;
    const reached = await posted.reach();
    if (posted.isHere && wizard.view.status === 'active') return this.conclude(await this.take(isStale));
    const { issues, error } = wizard.view;
    // A step on the way has failed. The page comes back with what was typed, so that it can be sent again.
    if (error !== undefined && !turn.hasWorked && (await showPage(pages, this.asking.visit)) === undefined)
      return this.conclude(this.refuse(error));
    // A step on the way that no longer passes needs the user first.
    if (opensPart || error !== undefined || (issues.length && !reached.ok && reached.reason === 'invalid'))
      return this.conclude(posted.judge(reached));
    return this.redirectTo(posted.isHere ? pages.address : furthest);
  }

  /**
   * A second click is no retry, even if the first failed: its user has not seen that, and the work may have succeeded
   * all the same. A retry comes from the page that is drawn here.
   */
  private async answerRepeat(): Promise<Response> {
    const { pages, posted, note } = this;
    if (note.to || !pages.session.isOpen) return this.redirect(note.to ?? pages.here());
    pages.takeEdit(this.asking.visit);
    const outcome = posted.refuse([], note.issues?.length ? new IssuesError(note.issues) : repeatedFailure());
    return this.drawOutcome(outcome);
  }

  /** Gives the page its answers, and presses the button. */
  private async take(isStale: boolean): Promise<Posted> {
    const { pages, posted, wizard } = this;
    const { form, button } = this.post;
    const { options, request } = this.asking;
    // Work that failed before the first step is tried again.
    if (!pages.address) return posted.judge(await wizard.next());
    if (!takesFields(button)) return posted.answer([], button, isStale);

    if (wizard.view.error !== undefined) return this.refuse(wizard.view.error);
    const fields = this.readFields();
    let writes = fields.writesOf(fields.values());
    try {
      if (options.read) {
        const amended: unknown = await options.read(fields.values(), form, await this.page(200, form), request);
        if (!isPlainObject(amended)) throw wrongArgument('What read gives', 'the values, by field', amended);
        writes = fields.writesOf(amended);
      }
    } catch (error) {
      return posted.refuse(writes, error ?? new StateMachineError('read has failed, and gave no reason.'));
    }
    return posted.answer(writes, button, isStale, fields);
  }

  private readFields(): PageForm<A> {
    return new PageForm(this.pages, (...answer) => readInput(this.post.form, ...answer));
  }

  private refuse(error: unknown): Posted {
    const fields = takesFields(this.post.button) && this.pages.address ? this.readFields() : undefined;
    return this.posted.refuse(fields?.writesOf(fields.values()) ?? [], error);
  }

  private async conclude(outcome: Posted): Promise<Response> {
    const { posted, turn, note } = this;
    if (outcome === 'taken') return this.keepAndLeadOn();
    const issues = outcome === 'refused' ? posted.storableIssues(this.asking.options.omit ?? []) : [];
    // A post that began no work may as well be tried again.
    turn.note = (turn.hasWorked ? { ...note, issues } : { ...note, post: undefined }) satisfies StoredNote;
    // The page's answers have passed if the wizard has left it, and no later page would show them.
    if (!posted.isHere) turn.keep();
    return this.drawOutcome(outcome);
  }

  private drawOutcome(outcome: Exclude<Posted, 'taken'>): Promise<Response> {
    return this.draw(STATUSES[outcome], this.posted.isHere ? this.post.form : undefined);
  }
}

function repeatedFailure(): StateMachineError {
  return new StateMachineError(
    'This form was sent twice, and the first time failed. Its work may have succeeded, so it was not repeated.',
    { code: 'INTERRUPTED' },
  );
}
