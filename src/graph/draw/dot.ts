import type { MachineQueries } from '../../machine/index.js';
import { nested } from './nesting.js';
import { type Arrow, type Box, COLOURS, type DiagramOptions, pictureOf } from './picture.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const START_MARK: Attributes = { shape: 'point', width: '0.15' };
const BORDERS = { state: 'solid', transient: 'dashed', standIn: 'dotted' } as const;
const STATUS_LOOKS: Readonly<Record<string, Attributes>> = {
  active: { color: COLOURS.active, fontcolor: COLOURS.active, penwidth: '2' },
  inactive: { color: COLOURS.inactive, fontcolor: COLOURS.inactive, style: 'dashed' },
};

/** The graph in Graphviz's DOT language. */
export function toDot<S>(machine: MachineQueries<S>, options?: DiagramOptions<S>): string {
  const { boxes, arrows, start } = pictureOf(machine, options);

  const lines = [
    statement('graph', { compound: 'true', fontname: 'Helvetica' }),
    statement('node', { shape: 'box', fontname: 'Helvetica' }),
    statement('edge', { fontname: 'Helvetica', fontsize: '11' }),
    ...(start ? startMark('start', start, '') : []),
    ...nested(boxes, (box) => box.hasChildren, linesOf),
    ...arrows.map(edge),
    ...boxes.flatMap(finalMark),
  ];
  return `${['digraph {', ...lines].join('\n  ')}\n}`;
}

function lookOf({ label, look, isCurrent }: Box): Attributes {
  const style = `rounded,${BORDERS[look]}`;
  return isCurrent ? { label, style: `${style},filled`, fillcolor: COLOURS.fill, penwidth: '3' } : { label, style };
}

/** An edge cannot end on a cluster. It ends on a hidden node inside, and is cut off at the cluster's border. */
function linesOf(box: Box): string[] {
  const { id, hasChildren, initial } = box;
  if (!hasChildren) return [statement(id, lookOf(box))];
  return [
    `subgraph ${clusterOf(box)}`,
    // A cluster inherits what it does not set.
    statement('graph', { penwidth: '1', ...lookOf(box) }),
    statement(id, { shape: 'point', style: 'invis' }),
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
  if (!box.ending) return [];
  const id = `${box.id}_end`;
  return [
    statement(id, { ...START_MARK, peripheries: '2' }),
    statement(`${box.id} -> ${id}`, { label: box.ending === 'exit' ? 'exit' : '', ltail: clusterOf(box) }),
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
