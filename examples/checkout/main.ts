import 'reflect-metadata';
import { createCheckout } from './checkout.js';
import { DemoAddressBook } from './services/address-book.js';
import { DemoBank } from './services/bank.js';
import { runInteractively } from './terminal/interactive.js';
import { playScriptedWalk } from './terminal/scripted-walk.js';

const playWalk = () => playScriptedWalk(createCheckout(), console.log);

if (process.stdin.isTTY && process.stdout.isTTY) {
  // If the input ends while a prompt waits, Node has nothing left to do and says so here.
  process.once('beforeExit', playWalk);
  const wizard = createCheckout({ addressBook: new DemoAddressBook(400), bank: new DemoBank(1200) });
  void runInteractively(wizard).then(() => process.off('beforeExit', playWalk));
} else {
  await playWalk();
}
