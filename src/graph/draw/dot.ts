import type { MachineQueries } from '../../machine/queries.js';
import { nested } from './nesting.js';
import { type Arrow, type Box, COLOURS, type DiagramOptions, pictureOf } from './picture.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const START_MARK: Attributes = { shape: 'point', width: '0.15' };
const BORDERS = { state: 'solid', transient: 'dashed', any: 'dotted' } as const;
const STATUS_LOOKS: Readonly<Record<string, Attributes>> = {
  active: { color: COLOURS.active, fontcolor: COLOURS.active, penwidth: '2' },
  inactive: { color: COLOURS.inactive, fontcolor: COLOURS.inactive, style: 'dashed' },
};

/** The graph in Graphviz's DOT language. */
export function toDot<S>(machine: MachineQueries<S>, options?: DiagramOptions<S>): string {
  const { boxes, arrows, start } = pictureOf(machine, options);
  const linkedWithin = new Set(
    arrows.flatMap(({ from, to }) => [...(from.contains(to) ? [from] : []), ...(to.contains(from) ? [to] : [])]),
  );
  const initials = new Map(boxes.map((box) => [box.id, box]));
  const linesOf = (box: Box): string[] =>
    box.hasChildren
      ? cluster(box, linkedWithin.has(box), box.initial && initials.get(box.initial.id))
      : [statement(box.id, lookOf(box))];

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

/**
 * An edge cannot end on a cluster, so each has a node to stand for it. Edges to that node stop at the cluster's border,
 * unless they come from inside: only then is the node shown.
 */
function cluster(box: Box, showsNode: boolean, initial: Box | undefined): string[] {
  return [
    `subgraph ${clusterOf(box)}`,
    // A cluster inherits what it does not set.
    statement('graph', { penwidth: '1', ...lookOf(box) }),
    statement(box.id, showsNode ? { label: box.label, shape: 'plaintext' } : { shape: 'point', style: 'invis' }),
    ...(initial ? startMark(`${box.id}_start`, initial, box.initial!.label) : []),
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
    ltail: from.contains(to) ? undefined : clusterOf(from),
    lhead: to.contains(from) ? undefined : clusterOf(to),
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
