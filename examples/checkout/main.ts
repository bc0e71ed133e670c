import 'reflect-metadata';
import { isCI } from '@clack/prompts';
import { createCheckout } from './checkout.js';
import { DemoAddressBook } from './services/address-book.js';
import { DemoBank } from './services/bank.js';
import { runInteractively } from './terminal/interactive.js';
import { playScriptedWalk } from './terminal/scripted-walk.js';

const playWalk = () => playScriptedWalk(createCheckout(), console.log);

// A pseudo-terminal that only records the output has no width.
const hasTerminal = process.stdin.isTTY && process.stdout.isTTY && process.stdout.columns > 0 && !isCI();

if (hasTerminal) {
  // If the input ends while a prompt waits, Node has nothing left to do and says so here.
  process.once('beforeExit', playWalk);
  const wizard = createCheckout({ addressBook: new DemoAddressBook(400), bank: new DemoBank(1200) });
  void runInteractively(wizard).then(() => process.off('beforeExit', playWalk));
} else {
  await playWalk();
}
