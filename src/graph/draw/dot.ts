import type { MachineQueries } from '../../machine/index.js';
import type { Box } from './boxes.js';
import { nested } from './nesting.js';
import { type Arrow, COLOURS, type DiagramOptions, type Picture, pictureOf } from './picture.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const START_MARK: Attributes = { shape: 'point', width: '0.15' };
const PLAIN_INK: Attributes = { color: 'black', fontcolor: 'black' };
const BORDERS = { state: 'solid', transient: 'dashed', standIn: 'dotted' } as const;
const STATUS_LOOKS: Readonly<Record<string, Attributes>> = {
  active: { color: COLOURS.active, fontcolor: COLOURS.active, penwidth: '2' },
  inactive: { color: COLOURS.inactive, fontcolor: COLOURS.inactive, style: 'dashed' },
};

/** The graph in Graphviz's DOT language. */
export function toDot<S>(machine: MachineQueries<S>, options?: DiagramOptions<S>): string {
  return dotOf(pictureOf(machine, options));
}

/** A picture in DOT. A box is the node `id`, or with children the cluster `cluster_id`, and each arrow is one edge, in order. */
export function dotOf({ boxes, arrows, start }: Picture): string {
  // Ranked cluster by cluster, a part would stand above the hub that it links back to.
  const newrank = boxes.some(({ look }) => look === 'part') ? 'true' : undefined;

  const lines = [
    statement('graph', { compound: 'true', newrank, fontname: 'Helvetica' }),
    statement('node', { shape: 'box', fontname: 'Helvetica' }),
    statement('edge', { fontname: 'Helvetica', fontsize: '11' }),
    ...(start ? startMark('start', start, '') : []),
    ...nested(
      boxes,
      (box) => box.hasChildren,
      linesOf,
      (box) => (box.isInRegion ? finalMark(box) : []),
    ),
    ...arrows.map(edge),
    ...boxes.flatMap((box) => (box.isInRegion ? [] : finalMark(box))),
  ];
  return `${['digraph {', ...lines].join('\n  ')}\n}`;
}

function lookOf({ label, look, isCurrent }: Box): Attributes {
  if (look === 'part') return { label, style: 'solid', color: COLOURS.part, fontcolor: COLOURS.part };
  const style = `rounded,${BORDERS[look]}`;
  return isCurrent ? { label, style: `${style},filled`, fillcolor: COLOURS.fill, penwidth: '3' } : { label, style };
}

/** An edge cannot end on a cluster. It ends on a hidden node inside, and is cut off at the cluster's border. */
function linesOf(box: Box): string[] {
  const { id, hasChildren, initial, look, parent } = box;
  if (!hasChildren) return [statement(id, lookOf(box))];
  return [
    `subgraph ${clusterOf(box)}`,
    // A cluster inherits what it does not set.
    statement('graph', { penwidth: '1', ...(parent?.look === 'part' && PLAIN_INK), ...lookOf(box) }),
    ...(look === 'part' ? [] : [statement(id, { shape: 'point', style: 'invis' })]),
    ...(initial ? startMark(`${id}_start`, initial.box, initial.label) : []),
  ];
}

function clusterOf(box: Box): string | undefined {
  return box.hasChildren ? `cluster_${box.id}` : undefined;
}

function startMark(id: string, target: Box, label: string): string[] {
  return [statement(id, START_MARK), statement(`${id} -> ${target.id}`, { label, lhead: clusterOf(target) })];
}

function finalMark(box: Box): string[] {
  if (box.ending === undefined) return [];
  const id = `${box.id}_end`;
  return [
    statement(id, { ...START_MARK, peripheries: '2' }),
    statement(`${box.id} -> ${id}`, { label: box.ending, ltail: clusterOf(box) }),
  ];
}

function edge({ from, to, label, status }: Arrow): string {
  return statement(`${from.id} -> ${to.id}`, {
    label,
    ltail: clusterOf(from),
    lhead: clusterOf(to),
    ...(status && STATUS_LOOKS[status]),
  });
}

function statement(subject: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).flatMap(([name, value]) => (value ? [`${name}=${quoted(value)}`] : []));
  return pairs.length ? `${subject} [${pairs.join(', ')}]` : subject;
}

/** In a label, Graphviz expands HTML entities as well as backslashes. */
function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;
}
