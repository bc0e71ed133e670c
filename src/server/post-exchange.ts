import { wrongArgument } from '../states/arguments.js';
import { StateMachineError } from '../states/errors.js';
import type { State } from '../states/state.js';
import type { Turn } from '../store/requests/turn.js';
import { isPlainObject } from '../values/kinds.js';
import { type Button, PageForm, type Posted, PostedPage, type Wizard } from '../wizard/index.js';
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
    const repeats = post.digest !== undefined && post.digest === note.post;
    if (repeats && note.to) return this.redirect(note.to);
    // A second click is no retry: its user has not seen the failure, and the work may have succeeded all the same.
    if (repeats && turn.hasWaited && note.status !== STATUSES.refused) {
      pages.session.report(repeatedFailure());
      return this.draw();
    }
    const furthest = pages.furthest();
    if (!posted.seemsInReach) return this.redirectTo(furthest);

    const seen = (repeats && note.seen) || post.form.get(INPUTS.seen);
    const isStale = turn.restored && seen !== (await this.digestOfAnswers());
    await turn.hold();
    turn.note = { salt: note.salt ?? randomText(), post: post.digest } satisfies StoredNote;

    const { opensPart } = posted;
    const reached = await posted.reach();
    if (posted.isHere && wizard.view.status === 'active') return this.conclude(await this.take(isStale));
    const { issues, error } = wizard.view;
    // A step on the way that no longer passes needs the user first.
    if (opensPart || error !== undefined || (issues.length && !reached.ok && reached.reason === 'invalid'))
      return this.conclude(posted.judge(reached));
    return this.redirectTo(posted.isHere ? pages.address : furthest);
  }

  /** Gives the page its answers, and presses the button. */
  private async take(isStale: boolean): Promise<Posted> {
    const { pages, posted, wizard } = this;
    const { form, button } = this.post;
    const { options, request } = this.asking;
    // Work that failed before the first step is tried again.
    if (!pages.address) return posted.judge(await wizard.next());
    if (!takesFields(button)) return posted.answer([], button, isStale);

    const fields = new PageForm(pages, (name, initial) => readInput(form, name, initial));
    let writes = fields.writesOf(fields.values());
    if (wizard.view.error !== undefined) return posted.refuse(writes, wizard.view.error);
    try {
      if (options.read) {
        const amended: unknown = await options.read(fields.values(), form, await this.page(200, form), request);
        if (!isPlainObject(amended)) throw wrongArgument('What read gives', 'the values, by field', amended);
        writes = fields.writesOf(amended);
      }
    } catch (error) {
      return posted.refuse(writes, error ?? new StateMachineError('read has failed, and gave no reason.'));
    }
    return posted.answer(writes, button, isStale);
  }

  private async conclude(outcome: Posted): Promise<Response> {
    const { pages, posted, turn } = this;
    if (outcome === 'taken') {
      const to = pages.here();
      pages.takeEdit({ address: '' });
      turn.note = { ...this.note, to } satisfies StoredNote;
      turn.keep();
      return this.redirect(to);
    }
    // The page's answers have passed if the wizard has left it, and no later page would show them.
    if (!posted.isHere) turn.keep();
    const status = STATUSES[outcome];
    turn.note = { ...this.note, status, seen: await this.digestOfAnswers() } satisfies StoredNote;
    if (!posted.isHere) turn.keep();
    return this.draw(status, posted.isHere ? this.post.form : undefined);
  }
}

function repeatedFailure(): StateMachineError {
  return new StateMachineError(
    'This form was sent twice at once, and the first time failed. Its work may have succeeded, so it was not repeated.',
    { code: 'INTERRUPTED' },
  );
}
