import { instance } from '@viz-js/viz';
import { toDot } from 'stateyard/graph';
import { describeDrawing, END, type Reading, START } from './drawing-suite.js';
import { bare, machineOf } from './sketch.js';

/** The text that Graphviz laid out, which is the label after all its expansions. Its JSON doubles each backslash. */
const textOf = (item: any): string =>
  (item._ldraw_ ?? [])
    .flatMap((step: any) => step.text ?? [])
    .join('\n')
    .replaceAll('\\\\', '\\');

describeDrawing(async (machine, options): Promise<Reading> => {
  const { output, errors } = (await instance()).render(toDot(machine, options), { format: 'json' });
  // This build of Graphviz knows the widths of ASCII characters only.
  expect(errors.filter(({ message }) => !message.includes('width of non-ASCII'))).toEqual([]);
  const { objects, edges = [] } = JSON.parse(output!) as { objects: any[]; edges?: any[] };

  const holds = (cluster: any, item: any) =>
    [...(cluster.subgraphs ?? []), ...(cluster.nodes ?? [])].includes(item._gvid);
  const parentOf = (item: any) => objects.filter((each) => holds(each, item)).at(-1);
  const endOf = (place: number, cluster: string | undefined) => {
    const item = objects.find(({ name }) => name === cluster) ?? objects[place];
    if (item.shape !== 'point') return textOf(item);
    return item.peripheries === '2' ? END : START;
  };
  return {
    boxes: objects
      .filter(({ shape }) => shape !== 'point')
      .map((item) => ({
        label: textOf(item),
        parent: parentOf(item) && textOf(parentOf(item)),
        isCurrent: item.style.includes('filled'),
      })),
    arrows: edges.map((edge) => ({
      from: endOf(edge.tail, edge.ltail),
      to: endOf(edge.head, edge.lhead),
      label: textOf(edge),
      status: edge.color && (edge.style === 'dashed' ? 'inactive' : 'active'),
    })),
  };
});

it('draws each backslash once', async () => {
  const svg = (await instance()).renderString(toDot(machineOf({ 'C:\\New\\\\x': bare })), { format: 'svg' });
  expect(svg).toContain('>C:\\New\\\\x</text>');
});
