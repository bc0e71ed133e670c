import { setTimeout as sleep } from 'node:timers/promises';
import { type Call, Cancel, createRetry, Trying, Waiting } from './retry.js';

const refuse: Call = () => Promise.reject(new Error('service unavailable'));
const hang: Call = (signal) => sleep(60_000, 'too late', { signal });
const answer: Call = () => sleep(20, 'the report');

async function run(title: string, call: Call, cancelAfter?: number): Promise<void> {
  console.log(title);
  const machine = createRetry(call);
  machine.observe({
    onEnter({ to, switches: job }) {
      console.log(`  ${to.stateName}${to instanceof Waiting ? ` (${job.error})` : ''}`);
    },
  });

  // start() resolves at the first wait; the timers go on from there.
  const ended = new Promise((resolve) => machine.observe({ onFinal: resolve }));
  const cancel = cancelAfter === undefined ? undefined : sleep(cancelAfter).then(() => machine.fire(Cancel));
  await Promise.all([machine.start(Trying), ended, cancel]);

  const { attempts, result = 'none' } = machine.switches;
  console.log(`  attempts: ${attempts}, result: ${result}`);
  await machine.dispose();
}

const script = [refuse, hang];
await run('A service that refuses, hangs, then answers', (signal) => (script.shift() ?? answer)(signal));
await run('A service that always refuses', refuse);
await run('A call that is cancelled', hang, 50);
