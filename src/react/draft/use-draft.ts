import { useState } from 'react';
import { checkOptionalFunction, show, wrongArgument } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import type { State } from '../../states/state.js';
import { ConflictError } from '../../store/errors.js';
import { type LostDraft, persist, type PersistOptions } from '../../store/persist.js';
import type { SnapshotStore } from '../../store/snapshot-store.js';
import { WebStorageStore } from '../../store/web-storage-store.js';
import { isObject } from '../../values/kinds.js';
import type { Wizard } from '../../wizard/index.js';
import type { SetUp } from '../owner.js';
import { useIsHtml } from '../use-is-html.js';
import { useWizard } from '../use-machine.js';
import { Preview } from './preview.js';

/** The options of `useDraft`, which takes those of `persist` too. They are read once. */
export interface DraftOptions<A, TState extends State<A> = State<A>> extends PersistOptions<A> {
  /** Names the draft in the store. Without it, nothing is saved. */
  id?: string;
  /** By default, `localStorage`. */
  store?: SnapshotStore;
  /** Draws the first step in a server's HTML, and keeps what is typed there before the wizard is ready. */
  ssr?: boolean;
  /** Runs once the wizard has been restored or started, and before it is shown. */
  setUp?: SetUp<Wizard<A, TState>>;
}

/** A component's wizard, and what the user should be told about its draft. */
export interface WizardDraft<A, TState extends State<A> = State<A>> {
  /** Undefined until there is a step to show. */
  readonly wizard: Wizard<A, TState> | undefined;
  /** Whether the wizard went on from a stored draft. */
  readonly restored: boolean;
  /** The draft that could not be restored, so that the wizard started afresh. */
  readonly lost: LostDraft | undefined;
  /** The last failure to read or write the store, as when it is full or another tab has moved on. */
  readonly saveError: unknown;
  /** Tells the user of `saveError` or `lost`, in English. */
  readonly notice: string | undefined;
}

/** Like `useWizard`, and it resumes the draft with this `id`, saves each change, and starts afresh if it cannot resume. */
export function useDraft<A, TState extends State<A>>(
  create: () => Wizard<A, TState>,
  options: NoInfer<DraftOptions<A, TState>>,
): WizardDraft<A, TState> {
  if (typeof create !== 'function') throw wrongArgument('create', 'a function that makes a wizard', create);
  if (!isObject(options as unknown))
    throw wrongArgument("useDraft's options", "an object, such as { id: 'a' }", options);
  const { id, store, ssr, setUp, onError, startAfresh } = options;
  for (const [name, given] of Object.entries({ setUp, onError, startAfresh })) checkOptionalFunction(name, given);
  checkSameId(useState(id)[0], id);

  const isHtml = useIsHtml();
  const [preview, setPreview] = useState(() =>
    ssr && isHtml ? new Preview<A, Wizard<A, TState>>(create()) : undefined,
  );
  const [news, setNews] = useState<Omit<WizardDraft<A>, 'wizard' | 'notice'>>({
    restored: false,
    lost: undefined,
    saveError: undefined,
  });
  const tell = (more: Partial<typeof news>): void => setNews((known) => ({ ...known, ...more }));

  const wizard = useWizard(create, async (wizard, onCleanUp) => {
    if (id !== undefined) {
      const { restored, stop } = await persist<A>(wizard, store ?? new WebStorageStore(() => localStorage), id, {
        ...options,
        onError(saveError) {
          tell({ saveError });
          onError?.(saveError);
        },
        async startAfresh(lost) {
          await startAfresh?.(lost);
          tell({ lost });
        },
      });
      onCleanUp(stop);
      tell({ restored });
    }
    await wizard.start();
    await setUp?.(wizard, onCleanUp);
    await preview?.handOver(wizard);
  });
  // A hot update makes another wizard, which must not be given the old keystrokes.
  if (wizard && preview) setPreview(undefined);

  return { ...news, wizard: wizard ?? preview?.standIn, notice: noticeOf(news) };
}

function noticeOf({ lost, saveError }: Pick<WizardDraft<unknown>, 'lost' | 'saveError'>): string | undefined {
  if (saveError instanceof ConflictError) return 'Another tab has changed this form. Reload to go on from there.';
  if (saveError !== undefined) return 'Your answers could not be saved, so they may be lost if you leave this page.';
  return lost && 'Your saved answers could not be opened, so the form has started again.';
}

/** The answers would go on being saved under the old id, which may be another user's. */
function checkSameId(first: string | undefined, id: string | undefined): void {
  if (first === id) return;
  throw new DefinitionError(
    `useDraft's id has changed from ${show(first)} to ${show(id)}, but it is read once. Give the component key={id}.`,
  );
}
