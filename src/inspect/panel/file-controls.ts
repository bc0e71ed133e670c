import type { Snapshot } from '../../machine/index.js';
import { messageOf } from '../../states/errors.js';
import { isRefusal } from '../../store/subject.js';
import { MASK } from '../watching/secrets.js';
import { canLoad, exportText, presentState, readFile, restore, store } from '../watching/snapshot-file.js';
import { attempt } from '../watching/text.js';
import type { Watched } from '../watching/watched.js';
import { arrange, button, element } from './dom.js';

/** A browser may read the file only after the user has chosen where to keep it. */
const DOWNLOAD_MILLISECONDS = 60_000;
const REPLACED =
  'It has replaced the state here, and the next change replaces its stored draft. Undo works until you reload.';

type Status = 'done' | 'failed';

/** The buttons that export a snapshot, load one and undo that, and the line that says how that went. */
export class FileControls<S> {
  readonly buttons = element('div.actions');
  private readonly status = element('p', { role: 'status' });
  readonly notice = element('div.notice', {}, this.status);
  private readonly undoButton = button('Undo load', () => void this.undo());
  /** What each load has replaced, latest last. */
  private readonly replaced: Snapshot[] = [];

  constructor(
    private readonly watched: Watched<S>,
    private readonly name: string,
  ) {
    const input = element('input', { type: 'file', accept: '.json,application/json', hidden: '' }) as HTMLInputElement;
    input.addEventListener('change', () => {
      const [file] = Array.from(input.files ?? []);
      if (file) void this.load(file);
      // Else choosing the same file again would be no change.
      input.value = '';
    });
    const save = (): void =>
      attempt(
        () => this.save(),
        (error) => this.say('failed', `Nothing was exported. ${messageOf(error)}`),
      );
    this.buttons.append(button('Export', save));
    if (canLoad(watched))
      this.buttons.append(
        button('Load', () => input.click()),
        input,
      );
  }

  private save(): void {
    const { text, count } = exportText(this.watched);
    const download = `${this.name.replace(/[^\p{L}\p{N}]+/gu, '-').toLowerCase()}.snapshot.json`;
    const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
    element('a', { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
    const remark = count ? ` Other values that quote an omitted one were masked: ${count}.` : '';
    this.say('done', `Exported ${download}.${remark}`);
  }

  private async load(file: File): Promise<void> {
    let before: Snapshot | undefined;
    try {
      const { snapshot, hasMasks } = await readFile(file);
      before = presentState(this.watched);
      await restore(this.watched, snapshot);
      const remark = hasMasks ? ` Some of its texts hold ${MASK} in the place of a secret.` : '';
      this.sayLoaded('done', `Loaded ${file.name}.${remark}`, before);
    } catch (error) {
      const cause = messageOf(error);
      if (isRefusal(error)) this.say('failed', `${file.name} was not loaded, and nothing has changed. ${cause}`);
      else this.sayLoaded('failed', `${file.name} was loaded, but then: ${cause}`, before);
    }
  }

  private async undo(): Promise<void> {
    const snapshot = this.replaced.pop();
    if (!snapshot) return;
    try {
      await restore(this.watched, snapshot);
      await store(this.watched);
      this.say('done', 'What the load had replaced is back.');
    } catch (error) {
      if (isRefusal(error)) this.replaced.push(snapshot);
      this.say('failed', `The load was ${isRefusal(error) ? 'not undone.' : 'undone, but then:'} ${messageOf(error)}`);
    }
  }

  private sayLoaded(status: Status, text: string, before: Snapshot | undefined): void {
    if (before) this.replaced.push(before);
    this.say(status, text, before && REPLACED);
  }

  private say(status: Status, text: string, warning = ''): void {
    this.notice.setAttribute('data-status', status);
    this.status.textContent = `${this.watched.shown(text)} ${warning}`.trim();
    arrange(this.notice, this.replaced.length ? [this.status, this.undoButton] : [this.status]);
  }
}
