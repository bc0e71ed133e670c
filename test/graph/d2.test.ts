import { D2 } from '@terrastruct/d2';
import { toD2 } from 'stateyard/graph';
import { describeDrawing, END, type Reading, START } from './drawing-suite.js';
import { bare, inside, machineOf } from './sketch.js';

let d2: D2;
beforeAll(async () => {
  d2 = new D2();
  await (d2 as any).ready;
}, 120_000);
// D2 keeps Node alive until its worker is ended.
afterAll(() => (d2 as any).worker.terminate());

async function read(text: string): Promise<Reading> {
  const { shapes, connections } = (await d2.compile(text)).diagram as { shapes: any[]; connections: any[] };
  const labelOf = (id: string) => {
    const shape = shapes.find((each) => each.id === id);
    if (shape?.type !== 'oval') return shape?.label;
    return shape.strokeWidth > 2 ? END : START;
  };
  return {
    boxes: shapes
      .filter(({ type }) => type !== 'oval')
      .map(({ id, label, strokeWidth }) => ({
        label,
        parent: labelOf(id.split('.').slice(0, -1).join('.')),
        isCurrent: strokeWidth > 2,
      })),
    arrows: connections.map(({ src, dst, label, strokeWidth, strokeDash }) => ({
      from: labelOf(src),
      to: labelOf(dst),
      label,
      status: strokeDash ? 'inactive' : strokeWidth > 2 ? 'active' : undefined,
    })),
  };
}

describeDrawing((machine, options) => read(toD2(machine, options)));

it('nests 32 parents deep, and names the parents of the states below', async () => {
  const states = Array.from({ length: 34 }, (_, depth) => [`S${depth}`, depth ? inside(`S${depth - 1}`) : bare]);
  const { boxes } = await read(toD2(machineOf(Object.fromEntries(states))));
  expect(boxes.slice(-2)).toMatchObject([
    { label: 'S32', parent: 'S31' },
    { label: 'S33 (in S32)', parent: 'S31' },
  ]);
}, 120_000);
