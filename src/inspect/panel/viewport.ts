import { type Drawing, scaleToFit, type Size } from '../diagram/drawing.js';
import { element } from './dom.js';

/** Unless the user asks, a drawing is never shrunk past where its labels can be read. It scrolls instead. */
const SMALLEST_READABLE = 0.85;
const LARGEST_FITTED = 1.2;
const LARGEST = 3;
const ZOOM_STEP = 1.25;
const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1, '=': 1, '-': -1 };
/** How much of what surrounds a current state must be in sight, as a share of the viewport. */
const MARGIN = 0.25;

/** A window on a drawing, which can be zoomed, dragged and scrolled. */
export class Viewport {
  readonly root = element('div.viewport', { tabindex: '0', role: 'img' });
  /** Undefined until the user chooses. */
  private zoom: number | 'fit' | undefined;
  private drawing: Drawing | undefined;
  private scale = 1;
  private followed: readonly Element[] = [];

  constructor() {
    const { root } = this;
    root.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
      if (key in ZOOM_KEYS && !ctrlKey && !metaKey) this.zoomBy(ZOOM_KEYS[key]!);
    });
    root.addEventListener('pointerdown', ({ pointerId, pointerType, target }) => {
      if (pointerType === 'mouse' && target !== root) root.setPointerCapture(pointerId);
    });
    root.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
      if (root.hasPointerCapture(pointerId)) root.scrollBy(-movementX, -movementY);
    });
  }

  get room(): Size {
    return { width: this.root.clientWidth, height: this.root.clientHeight };
  }

  get isFitted(): boolean {
    return this.zoom === 'fit';
  }

  /** Scrolls only when the current states have changed, so the user can look around in between. */
  show(drawing: Drawing, current: readonly Element[]): void {
    if (drawing !== this.drawing) this.root.replaceChildren(drawing.svg);
    this.drawing = drawing;
    const arrived = current.filter((shape) => !this.followed.includes(shape));
    this.followed = current;
    if (this.resize()) this.bringIntoSight(current);
    else this.bringIntoSight(arrived);
  }

  /** An element loses its scroll position while it is off the page. */
  forgetPosition(): void {
    this.followed = [];
  }

  toggleFit(): void {
    this.zoom = this.isFitted ? undefined : 'fit';
    this.resize();
    this.bringIntoSight(this.followed);
  }

  /** Keeps the middle where it is. */
  zoomBy(steps: number): void {
    const { root, scale, room, drawing } = this;
    if (!drawing) return;
    const [x, y] = [root.scrollLeft + room.width / 2, root.scrollTop + room.height / 2];
    const smallest = Math.min(scaleToFit(drawing.size, room), SMALLEST_READABLE);
    this.zoom = Math.min(Math.max(scale * ZOOM_STEP ** steps, smallest), LARGEST);
    this.resize();
    root.scrollLeft = (x * this.scale) / scale - room.width / 2;
    root.scrollTop = (y * this.scale) / scale - room.height / 2;
  }

  /** Returns whether the scale has changed. */
  private resize(): boolean {
    const { drawing, zoom, scale, root } = this;
    if (!drawing) return false;
    // Measured with the scroll bars, whose coming and going would otherwise change the scale again.
    const room = { width: root.offsetWidth, height: root.offsetHeight };
    const fitted = Math.min(scaleToFit(drawing.size, room), LARGEST_FITTED);
    this.scale = zoom === 'fit' ? fitted : (zoom ?? Math.max(fitted, SMALLEST_READABLE));
    drawing.svg.setAttribute('width', String(Math.floor(drawing.size.width * this.scale)));
    drawing.svg.setAttribute('height', String(Math.floor(drawing.size.height * this.scale)));
    return this.scale !== scale;
  }

  /** Centres the shapes, or the first if they lie too far apart, unless they are well in sight. */
  private bringIntoSight(shapes: readonly Element[]): void {
    if (!shapes.length) return;
    const { root } = this;
    const frame = root.getBoundingClientRect();
    const boxes = shapes.map((shape) => shape.getBoundingClientRect());
    const shift = (low: 'left' | 'top', high: 'right' | 'bottom'): number => {
      const length = frame[high] - frame[low];
      let [from, to] = [Math.min(...boxes.map((box) => box[low])), Math.max(...boxes.map((box) => box[high]))];
      if (to - from > length) [from, to] = [boxes[0]![low], boxes[0]![high]];
      const isInSight = from >= frame[low] + length * MARGIN && to <= frame[high] - length * MARGIN;
      return isInSight ? 0 : (from + to - frame[low] - frame[high]) / 2;
    };
    root.scrollLeft += shift('left', 'right');
    root.scrollTop += shift('top', 'bottom');
  }
}
