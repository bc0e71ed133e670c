import { instance } from '@viz-js/viz';
import { toDot } from 'stateyard/graph';
import { describeDrawing, END, type Reading, START } from './drawing-suite.js';
import { bare, machineOf } from './sketch.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#160': ' ' };

/** Graphviz's JSON garbles the backslashes of a cluster's text, so that is read from the SVG. */
function clusterText(svg: string, name: string): string {
  const group = svg.split(`<title>${name}</title>`)[1]!.split('</g>')[0]!;
  const lines = Array.from(group.matchAll(/>([^<]*)<\/text>/g), ([, line]) => line);
  return lines.join('\n').replace(/&(#?\w+);/g, (_, code) => ENTITIES[code] ?? String.fromCodePoint(code.slice(1)));
}

describeDrawing(async (machine, options): Promise<Reading> => {
  const { output, errors } = (await instance()).renderFormats(toDot(machine, options), ['svg', 'json']);
  /** The label as it was laid out, after all of Graphviz's expansions. The JSON doubles each backslash. */
  const textOf = ({ name, _ldraw_: steps = [] }: any): string =>
    name?.startsWith('cluster')
      ? clusterText(output!.svg!, name)
      : steps
          .flatMap((step: any) => step.text ?? [])
          .join('\n')
          .replaceAll('\\\\', '\\');
  // This build of Graphviz knows the widths of ASCII characters only.
  expect(errors.filter(({ message }) => !message.includes('width of non-ASCII'))).toEqual([]);
  const { objects, edges = [] } = JSON.parse(output!.json!) as { objects: any[]; edges?: any[] };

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
