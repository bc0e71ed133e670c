import { type Picture, pictureOf } from '../../graph/draw/picture.js';
import { messageOf } from '../../states/errors.js';
import { Drawing, stillDotOf } from '../diagram/drawing.js';
import { type Draw, loadGraphviz } from '../diagram/graphviz.js';
import { nearby } from '../diagram/nearby.js';
import { attempt, describeError } from '../watching/text.js';
import type { Watched } from '../watching/watched.js';
import { arrange, button, element } from './dom.js';
import { Viewport } from './viewport.js';

/** Graphviz holds the page up while it works, so a graph past either size starts with only what is nearby. */
const MOST_BOXES = 150;
const MOST_ARROWS = 250;

/** The live diagram and its controls. */
export class DiagramPane<S> {
  readonly root = element('div.pane.diagram', { role: 'group', 'aria-label': 'Diagram' });
  private readonly viewport = new Viewport();
  private readonly message = element('p.message', {}, 'Drawing…');
  private readonly fit = button('Fit', () => this.act(() => this.viewport.toggleFit()));
  private readonly near = button('Nearby', () => this.act(() => (this.isNearby = !this.isNearby)));
  private readonly tools = element(
    'div.tools',
    {},
    this.near,
    this.fit,
    button('−', () => this.act(() => this.viewport.zoomBy(-1)), { 'aria-label': 'Zoom out' }),
    button('+', () => this.act(() => this.viewport.zoomBy(1)), { 'aria-label': 'Zoom in' }),
  );
  private isNearby: boolean | undefined;
  private isLoading = false;
  private draw: Draw | undefined;
  private drawing: Drawing | undefined;
  /** The text that Graphviz failed on, which is not tried again. */
  private failed: string | undefined;

  constructor(
    private readonly watched: Watched<S>,
    private readonly onChange: () => void,
  ) {
    this.root.append(this.message);
  }

  render(): void {
    const { draw } = this;
    if (!draw) return this.load();
    attempt(
      () => this.show(draw),
      (error) => this.say(this.watched.shown(`The diagram failed: ${describeError(error)}`)),
    );
  }

  onShown(): void {
    this.viewport.forgetPosition();
  }

  private load(): void {
    if (this.isLoading) return;
    this.isLoading = true;
    loadGraphviz().then(
      (draw) => {
        this.draw = draw;
        this.onChange();
      },
      (error: unknown) => this.say(messageOf(error)),
    );
  }

  private show(draw: Draw): void {
    const { viewport } = this;
    const picture = this.picture();
    const dot = stillDotOf(picture);
    if (dot === this.failed) return;
    arrange(this.root, [viewport.root, this.tools]);
    if (this.drawing?.dot !== dot) {
      this.failed = dot;
      this.drawing = new Drawing(dot, draw, viewport.room);
      this.failed = undefined;
    }
    viewport.show(this.drawing, this.drawing.mark(picture));
    const current = picture.boxes.filter(({ isCurrent }) => isCurrent).map(({ label }) => label);
    viewport.root.setAttribute('aria-label', `The states and their links. Current: ${current.join(', ') || 'none'}.`);
    this.near.setAttribute('aria-pressed', String(this.isNearby));
    this.fit.setAttribute('aria-pressed', String(viewport.isFitted));
  }

  private picture(): Picture {
    const { machine, assembly } = this.watched;
    const whole = pictureOf(machine, { live: true, start: assembly?.first }, true);
    this.isNearby ??= whole.boxes.length > MOST_BOXES || whole.arrows.length > MOST_ARROWS;
    return this.isNearby ? nearby(whole) : whole;
  }

  private act(action: () => unknown): void {
    action();
    this.render();
  }

  private say(text: string): void {
    this.message.textContent = text;
    arrange(this.root, this.draw ? [this.message, this.tools] : [this.message]);
  }
}
