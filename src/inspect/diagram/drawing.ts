import type { Box } from '../../graph/draw/boxes.js';
import { dotOf } from '../../graph/draw/dot.js';
import type { Picture } from '../../graph/draw/picture.js';
import { cropped } from '../watching/text.js';
import type { Draw } from './graphviz.js';
import { withParents } from './nearby.js';

const LONGEST_LABEL = 80;
const LINE = /\S.{0,23}(?=\s|$)|\S{1,32}/gu;
/** Graphviz measures in Helvetica, and the font that stands in for it may be wider. */
const SLACK = '\u00a0\u00a0';

/** A width and a height, in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The DOT text of a picture with no live marks, so that a move needs no new layout and nothing jumps. */
export function stillDotOf({ boxes, arrows, start }: Picture): string {
  const shown = new Set(boxes);
  const still = (box: Box): Box => ({
    ...box,
    label: box.hasChildren ? cropped(box.label, LONGEST_LABEL) : linesOf(box.label).join('\n'),
    isCurrent: false,
    initial: box.initial && shown.has(box.initial.box) ? box.initial : undefined,
  });
  return dotOf({
    boxes: boxes.map(still),
    arrows: arrows.map((arrow) => ({ ...arrow, label: edgeLabel(arrow.label), status: undefined })),
    start,
  });
}

function linesOf(label: string): string[] {
  return cropped(label, LONGEST_LABEL).match(LINE) ?? [];
}

/** What takes a link stands above what it needs. */
function edgeLabel(label: string): string {
  return linesOf(label.replace(' [', '\n['))
    .map((line) => SLACK + line + SLACK)
    .join('\n');
}

/** A picture that has been laid out. */
export class Drawing {
  readonly svg: SVGSVGElement;
  readonly size: Size;
  /** By Graphviz's title. Several edges may share one, and stand in the order of their arrows. */
  private readonly groups = new Map<string, Element[]>();

  /** It runs in whichever direction fits `room` better. */
  constructor(
    readonly dot: string,
    draw: Draw,
    room: Size,
  ) {
    const [down, across] = [draw(dot, 'TB'), draw(dot, 'LR')];
    const fit = (svg: SVGSVGElement): number => Math.min(1, scaleToFit(sizeOf(svg), room));
    this.svg = fit(across) >= fit(down) ? across : down;
    this.size = sizeOf(this.svg);
    const serial = ({ id }: Element): number => Number(/\d+$/.exec(id));
    for (const group of [...this.svg.querySelectorAll('.node, .edge, .cluster')].sort(
      (a, b) => serial(a) - serial(b),
    )) {
      const title = group.querySelector('title')!.textContent;
      this.groups.set(title, [...(this.groups.get(title) ?? []), group]);
    }
    // A browser would show the made-up names as tooltips.
    for (const title of this.svg.querySelectorAll('title')) title.remove();
  }

  /** Marks what is current and active in `picture`, and returns the shapes of the current states. */
  mark({ boxes, arrows }: Picture): Element[] {
    const current = boxes.filter(({ isCurrent }) => isCurrent);
    const entered = withParents(current);
    const shapeOf = (box: Box): Element | undefined =>
      this.groups.get(box.hasChildren ? `cluster_${box.id}` : box.id)?.[0];
    for (const box of boxes) {
      const status = box.isCurrent ? 'current' : entered.has(box) ? 'entered' : 'idle';
      shapeOf(box)?.setAttribute('data-status', status);
      shapeOf(box)?.setAttribute('data-look', box.look);
    }
    const seen = new Map<string, number>();
    for (const { from, to, status } of arrows) {
      const title = `${from.id}->${to.id}`;
      const place = seen.get(title) ?? 0;
      seen.set(title, place + 1);
      this.groups.get(title)?.[place]?.setAttribute('data-status', status ?? 'idle');
    }
    return current.flatMap((box) => shapeOf(box) ?? []);
  }
}

/** The largest scale at which `size` lies within `room`. */
export function scaleToFit(size: Size, room: Size): number {
  return Math.min(room.width / size.width, room.height / size.height);
}

function sizeOf(svg: SVGSVGElement): Size {
  const [, , width, height] = svg.getAttribute('viewBox')!.split(' ').map(Number);
  return { width: width!, height: height! };
}
