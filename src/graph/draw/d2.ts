import type { MachineQueries } from '../../machine/index.js';
import type { Box } from './boxes.js';
import { nested } from './nesting.js';
import { type Arrow, COLOURS, type DiagramOptions, pictureOf } from './picture.js';

/**
 * D2 names a shape by its whole path, so the text of a deep hierarchy would grow with the square of its depth.
 * The states below this many parents are drawn side by side, and their labels name their parents.
 */
const DEEPEST_NESTING = 32;

const MARK = `shape: circle; width: 16; height: 16; style.fill: "${COLOURS.text}"`;
const START_MARK = `"" {${MARK}; style.stroke: "${COLOURS.text}"}`;
const FINAL_MARK = `"" {${MARK}; style.stroke: "${COLOURS.inactive}"; style.stroke-width: 6}`;
const BORDERS = {
  state: [],
  transient: ['style.stroke-dash: 4'],
  standIn: ['style.stroke-dash: 2', 'style.italic: true'],
  part: [
    'style.fill: transparent',
    'style.font-size: 16',
    `style.stroke: "${COLOURS.part}"`,
    `style.font-color: "${COLOURS.part}"`,
  ],
};
const CURRENT = [`style.fill: "${COLOURS.fill}"`, `style.font-color: "${COLOURS.text}"`, 'style.stroke-width: 4'];
const STATUS_LOOKS = {
  active: `{style.stroke: "${COLOURS.active}"; style.font-color: "${COLOURS.active}"; style.stroke-width: 4}`,
  inactive: `{style.stroke: "${COLOURS.inactive}"; style.stroke-dash: 4}`,
} as const;

/** The graph in the D2 language. */
export function toD2<S>(machine: MachineQueries<S>, options?: DiagramOptions<S>): string {
  const { boxes, arrows, start } = pictureOf(machine, options);
  const prefixes = new Map<Box, string>();
  for (const box of boxes) {
    const { parent } = box;
    prefixes.set(box, parent ? prefixes.get(parent) + (isContainer(parent) ? `${parent.id}.` : '') : '');
  }
  const pathOf = (box: Box): string => prefixes.get(box) + box.id;

  return [
    ...(start ? [`start: ${START_MARK}`] : []),
    ...nested(boxes, isContainer, linesOf, (box) => (box.isInRegion ? finalMark(box, box.id) : [])),
    ...(start ? [connection('start', pathOf(start), '')] : []),
    ...arrows.map(({ from, to, label, status }) => connection(pathOf(from), pathOf(to), label, status)),
    ...boxes.flatMap((box) => (box.isInRegion ? [] : finalMark(box, pathOf(box)))),
  ].join('\n');
}

function isContainer(box: Box): boolean {
  return box.hasChildren && box.depth < DEEPEST_NESTING;
}

function linesOf(box: Box): string[] {
  const { id, label, look, isCurrent, parent, initial } = box;
  const heading = `${id}: ${quoted(parent && !isContainer(parent) ? `${label} (in ${parent.label})` : label)}`;
  const styles = [
    `style.border-radius: ${look === 'part' ? 0 : 8}`,
    ...BORDERS[look],
    ...(isCurrent ? CURRENT : []),
  ].join('; ');
  if (!isContainer(box))
    return [`${heading} {${styles}}`, ...(initial ? [connection(id, initial.box.id, 'starts in')] : [])];
  return [
    heading,
    styles,
    ...(initial ? [`start: ${START_MARK}`, connection('start', initial.box.id, initial.label)] : []),
  ];
}

function finalMark({ id, ending }: Box, path: string): string[] {
  return ending === undefined ? [] : [`${id}_end: ${FINAL_MARK}`, connection(path, `${id}_end`, ending)];
}

function connection(from: string, to: string, label: string, status?: Arrow['status']): string {
  const details = [label && quoted(label), status && STATUS_LOOKS[status]].filter(Boolean).join(' ');
  return details ? `${from} -> ${to}: ${details}` : `${from} -> ${to}`;
}

/** A dollar sign would start a substitution. */
function quoted(text: string): string {
  return `"${text.replace(/["\\$]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
