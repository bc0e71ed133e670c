import { messageOf } from '../../states/errors.js';
import { isRefusal } from '../../store/subject.js';
import { canLoad, exportText, load } from '../watching/snapshot-file.js';
import { attempt } from '../watching/text.js';
import type { Watched } from '../watching/watched.js';
import { button, element } from './dom.js';

/** A browser may read the file only after the user has chosen where to keep it. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** The buttons that export a snapshot and load one, and the line that says how that went. */
export class FileControls<S> {
  readonly buttons = element('div.actions');
  readonly notice = element('p.notice', { role: 'status' });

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
    const { text, masked } = exportText(this.watched);
    const download = `${this.name.replace(/[^\p{L}\p{N}]+/gu, '-').toLowerCase()}.snapshot.json`;
    const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
    element('a', { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
    const remark = masked ? ` Other values that quote an omitted one were masked: ${masked}.` : '';
    this.say('done', `Exported ${download}.${remark}`);
  }

  private async load(file: File): Promise<void> {
    try {
      await load(this.watched, file);
      this.say('done', `Loaded ${file.name}.`);
    } catch (error) {
      const outcome = isRefusal(error) ? 'was not loaded, and nothing has changed.' : 'was loaded, but then:';
      this.say('failed', `${file.name} ${outcome} ${messageOf(error)}`);
    }
  }

  private say(status: 'done' | 'failed', text: string): void {
    this.notice.setAttribute('data-status', status);
    this.notice.textContent = this.watched.shown(text);
  }
}
