import { createServer, type IncomingMessage, type Server } from 'node:http';
import { InvalidTransitionError, StateMachineError } from 'stateyard';
import { NoSuchOrder, type OrderDesk } from './order-desk.js';
import { cancel, pack, pay } from './order.js';
import { Declined } from './payments.js';

const MAX_BODY_BYTES = 10_000;
const ROUTES = 'POST /orders, GET /orders/:id, POST /orders/:id/pay, /cancel or /pack';
const PASSING_TROUBLE = ['BUSY', 'CONFLICT', 'NOT_SAVED', 'STORE_FAILED', 'INTERRUPTED'];

type Answer = [status: number, body: unknown];

class BadRequest extends Error {}

export function createOrderServer(desk: OrderDesk): Server {
  return createServer(async (request, response) => {
    const [status, body] = await route(desk, request).catch(explain);
    response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(body)}\n`);
  });
}

async function route(desk: OrderDesk, request: IncomingMessage): Promise<Answer> {
  const path = request.url!.split('?')[0]!;
  const id = /^\/orders\/([\w-]{1,64})/.exec(path)?.[1] ?? '';
  switch (`${request.method} ${id ? path.replace(`/orders/${id}`, '/orders/{id}') : path}`) {
    case 'POST /orders': {
      const cents = await readField(request, 'cents');
      if (!Number.isSafeInteger(cents) || Number(cents) < 1)
        throw new BadRequest('"cents" must be a whole number from 1.');
      return [201, await desk.place(Number(cents))];
    }
    case 'GET /orders/{id}':
      return [200, await desk.handle(id)];
    case 'POST /orders/{id}/pay': {
      const card = await readField(request, 'card');
      if (typeof card !== 'string' || !/^\d{12,19}$/.test(card))
        throw new BadRequest('"card" must be a string of 12 to 19 digits.');
      return [200, await desk.handle(id, (order) => order.fire(pay, { card }))];
    }
    case 'POST /orders/{id}/cancel':
      return [200, await desk.handle(id, (order) => order.fire(cancel))];
    case 'POST /orders/{id}/pack':
      return [200, await desk.handle(id, (order) => order.fire(pack))];
    default:
      return [404, { error: `The routes are ${ROUTES}.` }];
  }
}

async function readField(request: IncomingMessage, field: string): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new BadRequest(`The body must be at most ${MAX_BODY_BYTES} bytes.`);
  try {
    return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)))[field];
  } catch {
    throw new BadRequest(`The body must be a JSON object with "${field}".`);
  }
}

function explain(error: unknown): Answer {
  if (error instanceof BadRequest) return [400, { error: error.message }];
  if (error instanceof Declined) return [402, { error: error.message }];
  if (error instanceof NoSuchOrder) return [404, { error: error.message }];
  if (error instanceof InvalidTransitionError) return [409, { error: error.reasons.join('; ') }];
  console.error(error);
  if (error instanceof StateMachineError && PASSING_TROUBLE.includes(error.code)) {
    return [503, { error: 'Look at the order again in a moment.', code: error.code }];
  }
  return [500, { error: 'Something went wrong.' }];
}
