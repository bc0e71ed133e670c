import type { MachineQueries } from '../../machine/index.js';
import type { Box } from './boxes.js';
import { nested } from './nesting.js';
import { type Arrow, COLOURS, type DiagramOptions, pictureOf } from './picture.js';

/** Mermaid cannot style one arrow of a state diagram, so the label tells. */
const STATUS_MARKS = { active: '✓', inactive: '✗' } as const;

/** The graph as a Mermaid state diagram, which GitHub draws in a README. */
export function toMermaid<S>(machine: MachineQueries<S>, options?: DiagramOptions<S>): string {
  const { boxes, arrows, start } = pictureOf(machine, options);
  const lines = [
    ...nested(boxes, (box) => box.hasChildren, linesOf, linesAfter),
    ...(start ? [arrow('[*]', start.id, '')] : []),
    ...arrows.filter(({ from, to }) => from !== to).map((each) => arrow(each.from.id, each.to.id, labelOf(each))),
    ...loopsAmong(arrows),
    ...boxes.flatMap((box) => (box.isInRegion ? [] : finalMark(box))),
    ...styled(boxes, 'part', `stroke:${COLOURS.part}`, (box) => box.look === 'part'),
    ...styled(boxes, 'transient', 'stroke-dasharray:6 3', (box) => box.look === 'transient'),
    ...styled(boxes, 'standIn', 'fill:none,stroke-dasharray:2 3', (box) => box.look === 'standIn'),
    ...styled(boxes, 'current', `fill:${COLOURS.fill},color:${COLOURS.text},stroke-width:3px`, (box) => box.isCurrent),
  ];
  return ['stateDiagram-v2', ...lines].join('\n  ');
}

function linesOf({ id, label, initial }: Box): string[] {
  const heading = `state "${escaped(label)}" as ${id}`;
  return initial ? [heading, arrow('[*]', initial.box.id, initial.label)] : [heading];
}

/** Two dashes part the regions of a parallel state. */
function linesAfter(box: Box): string[] {
  const hasNeighbour = box.parent?.isParallel && box.parent.children.at(-1) !== box;
  return [...(box.isInRegion ? finalMark(box) : []), ...(hasNeighbour ? ['--'] : [])];
}

function finalMark({ id, ending }: Box): string[] {
  return ending === undefined ? [] : [arrow(id, '[*]', ending)];
}

/** Mermaid draws only the last loop of a state, so its loops share one arrow, with a line for each. */
function loopsAmong(arrows: readonly Arrow[]): string[] {
  const labels = new Map<string, string[]>();
  for (const loop of arrows.filter(({ from, to }) => from === to)) {
    if (!labels.has(loop.from.id)) labels.set(loop.from.id, []);
    labels.get(loop.from.id)!.push(labelOf(loop));
  }
  return Array.from(labels, ([id, lines]) => arrow(id, id, lines.filter(Boolean).join('<br>')));
}

function labelOf({ label, status }: Arrow): string {
  return [status && STATUS_MARKS[status], escaped(label)].filter(Boolean).join(' ');
}

function arrow(from: string, to: string, label: string): string {
  return label ? `${from} --> ${to} : ${label}` : `${from} --> ${to}`;
}

function styled(boxes: readonly Box[], name: string, style: string, applies: (box: Box) => boolean): string[] {
  const ids = boxes.filter(applies).map(({ id }) => id);
  return ids.length ? [`classDef ${name} ${style}`, `class ${ids.join(',')} ${name}`] : [];
}

/**
 * What might mean something to Mermaid, which reads a label as its own syntax, then as Markdown, then as HTML. Only
 * what is known to be harmless is spared, to keep the source readable.
 */
const UNSAFE = new RegExp(
  [
    /[^\p{L}\p{M}\p{N} ,'?[\]]/u,
    // Mermaid trims and joins spaces, and takes any line with "direction LR" in it for that statement.
    /^ | $|(?<= |direction) /u,
    // The start of [[fork]] and its kin.
    /(?<=\[)\[/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giu',
);

function escaped(text: string): string {
  // Mermaid marks entities with these pairs, and turns any that it finds in the finished SVG into & and ;.
  const parted = text.replace(/\ufb02(?=°)|¶(?=ß)/g, '$&\u2060');
  return parted.replace(UNSAFE, (character) => (character === '\n' ? '<br>' : `#${character.codePointAt(0)};`));
}
