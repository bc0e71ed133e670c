/** @jest-environment jsdom */
import mermaid from 'mermaid';
import { toMermaid } from 'stateyard/graph';
import { describeDrawing, END, type Reading, START } from './drawing-suite.js';
import { final, inside, machineOf, parallel } from './sketch.js';

// jsdom lays nothing out, and has no structuredClone.
Object.assign(SVGElement.prototype, {
  getBBox: () => ({ x: 0, y: 0, width: 40, height: 20 }),
  getComputedTextLength: () => 40,
});
globalThis.structuredClone = (value) => JSON.parse(JSON.stringify(value));

const STATUSES: Record<string, 'active' | 'inactive'> = { '✓': 'active', '✗': 'inactive' };

/** The text that a reader sees. Any element that a label brought along is a fault. */
function textOf(label: Element | null): string {
  const content = label?.querySelector('span');
  if (!content) return '';
  expect([...content.querySelectorAll(':not(p, br)')].map((each) => each.outerHTML)).toEqual([]);
  for (const lineBreak of content.querySelectorAll('br')) lineBreak.replaceWith('\n');
  return content.textContent.replaceAll('\u2060', '');
}

// The parser gives the structure. The labels come from the finished SVG, since Mermaid goes on reading them as it draws.
describeDrawing(async (machine, options): Promise<Reading> => {
  const text = toMermaid(machine, options);
  const page = document.createElement('div');
  page.innerHTML = (await mermaid.render('picture', text)).svg;
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const { nodes, edges } = (db as any).getData() as { nodes: any[]; edges: any[] };

  const labels = new Map<string, string>();
  for (const { id, shape } of nodes) {
    const mark = { stateStart: START, stateEnd: END }[shape as string];
    labels.set(id, mark ?? textOf(page.querySelector(`[id*="state-${id}-"]`)));
  }
  // Each region lies in a divider of its own.
  const dividers = new Map(nodes.filter(({ shape }) => shape === 'divider').map(({ id, parentId }) => [id, parentId]));
  return {
    boxes: nodes
      .filter(({ shape }) => !['stateStart', 'stateEnd', 'divider'].includes(shape))
      .map(({ id, parentId, cssClasses }) => ({
        label: labels.get(id)!,
        parent: labels.get(dividers.get(parentId) ?? parentId),
        isCurrent: cssClasses.split(' ').includes('current'),
      })),
    arrows: edges.flatMap(({ id, start, end }) => {
      const drawn = textOf(page.querySelector(`.edgeLabel [data-id="${id}"]`));
      return (start === end ? drawn.split('\n') : [drawn]).map((label) => {
        const status = STATUSES[label.charAt(0)];
        return { from: labels.get(start)!, to: labels.get(end)!, label: status ? label.slice(2) : label, status };
      });
    }),
  };
});

it("gives each region a compartment of its own, which holds that region's final mark", async () => {
  const regions = { A: inside('P', final), B: inside('P', final), C: inside('P') };
  const text = toMermaid(machineOf({ P: parallel(['A', 'B', 'C']), ...regions }));
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const { nodes } = (db as any).getData() as { nodes: any[] };
  const shapesIn = ({ id }: any) => nodes.filter(({ parentId }) => parentId === id).map(({ shape }) => shape);
  expect(nodes.filter(({ shape }) => shape === 'divider').map(shapesIn)).toEqual([
    ['rect', 'stateEnd'],
    ['rect', 'stateEnd'],
    ['rect'],
  ]);
});
