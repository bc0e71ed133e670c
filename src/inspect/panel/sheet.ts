import type { Wizard } from '../../wizard/index.js';
import { Recorder } from '../watching/recorder.js';
import { addTap } from '../watching/taps.js';
import { attempt, describeError } from '../watching/text.js';
import { rowsOf, uncountedOf } from '../watching/values.js';
import type { Look, Watched } from '../watching/watched.js';
import { targetsOf, triggersOf } from '../watching/ways.js';
import { DiagramPane } from './diagram-pane.js';
import { type Child, element, redraw, section } from './dom.js';
import { FileControls } from './file-controls.js';
import { problemsList, routeList, valuesList, waysList } from './sections.js';
import { TimelinePane } from './timeline-pane.js';

/** All that the panel shows of one machine or wizard. It records from the start, and draws only when asked. */
export class Sheet<S> {
  readonly root: HTMLElement;
  /** These two go in the panel's bar. */
  readonly summary = element('p.summary');
  readonly actions: HTMLElement;
  readonly stop: () => void;
  private readonly diagram: DiagramPane<S>;
  private readonly timeline: TimelinePane;
  private readonly ways = pane('Targets, triggers and values');
  private readonly progress = pane('Progress');

  constructor(
    private readonly watched: Watched<S>,
    readonly name: string,
    onChange: () => void,
  ) {
    const recorder = new Recorder(watched, onChange);
    const files = new FileControls(watched, name);
    this.actions = files.buttons;
    this.diagram = new DiagramPane(watched, onChange);
    this.timeline = new TimelinePane(recorder.timeline, () => this.timeline.render(watched.look().omission));
    const panes = [this.diagram.root, this.ways, watched.assembly && this.progress, this.timeline.root];
    const attributes = { role: 'tabpanel', 'aria-label': name };
    this.root = element('div.sheet', attributes, files.notice, element('div.panes', {}, ...panes));
    this.stop = addTap(watched, recorder);
  }

  onShown(): void {
    this.diagram.onShown();
  }

  render(): void {
    const { watched } = this;
    const look = watched.look();
    const { omission } = look;
    const view = (): Wizard<S>['view'] => (watched.subject as Wizard<S>).view;
    const part = (title: string, content: () => Child, otherwise?: string): HTMLElement | undefined => {
      const drawn = attempt(content, (error) => failure(error, look));
      return drawn || otherwise ? section(title, drawn, otherwise) : undefined;
    };

    redraw(
      this.summary,
      attempt(
        () => this.summarize(),
        () => [],
      ),
    );
    redraw(this.ways, [
      part('Targets', () => waysList(targetsOf(watched, omission)), 'No plain link leads on from here.'),
      part('Triggers', () => waysList(triggersOf(watched, omission))),
      watched.assembly
        ? part('Answers that count', () => valuesList(rowsOf(view().answers, look)), 'None.')
        : part('Switches', () => valuesList(rowsOf(look.values, look)), 'None.'),
    ]);
    if (watched.assembly) {
      redraw(this.progress, [
        part('Issues', () => problemsList(view(), omission)),
        part('Route', () => routeList(view(), omission), 'It has not started.'),
        part('Typed, but not counted', () => valuesList(uncountedOf(watched, view().answers, look)), 'Nothing.'),
      ]);
    }
    this.timeline.render(omission);
    this.diagram.render();
  }

  private summarize(): HTMLElement[] {
    const { machine, assembly, subject } = this.watched;
    const status = assembly ? assembly.session.status : machine.isFinal && 'final';
    const { busy } = assembly?.session ?? (subject as { busy?: boolean });
    const remarks = [machine.isStarted ? status !== 'active' && status : 'not started', busy && 'busy'];
    return [
      ...machine.currentStates.map(({ stateName }) => element('b', {}, stateName)),
      element('span.quiet', {}, remarks.filter(Boolean).join(', ')),
    ];
  }
}

function pane(label: string): HTMLElement {
  return element('div.pane', { tabindex: '0', role: 'group', 'aria-label': label });
}

function failure(error: unknown, { omission }: Look): HTMLElement {
  return element('p.broken', {}, omission.shown(`This cannot be shown: ${describeError(error)}`));
}
