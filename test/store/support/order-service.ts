import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** A client of the order service at this origin. */
export function clientOf(origin: string) {
  return async (method: string, path: string, body?: unknown) => {
    const response = await fetch(origin + path, {
      method,
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    return { status: response.status, body: (await response.json()) as any };
  };
}

/** Runs the example in a process of its own, on a free port. With no URL it uses PGlite. */
export async function startOrderService(databaseUrl = '') {
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/order-service/main.ts'], {
    env: { ...process.env, TSX_TSCONFIG_PATH: 'examples/tsconfig.json', PORT: '0', DATABASE_URL: databaseUrl },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
  const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(String(greeting))?.[0];
  const stop = async () => {
    child.kill();
    await exited;
  };
  if (origin) return { call: clientOf(origin), stop };
  await stop();
  throw new Error(`The order service did not start: ${greeting}`);
}
