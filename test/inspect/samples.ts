import { AsyncStateMachine, ManualStateProvider, StateMachine, trigger, Wizard } from 'stateyard';
import { bare, classesOf, type Graph, inside, parallel } from '../support/machines.js';
import { stepsOf } from '../wizard/build.js';

/** A machine over a sketched graph, in its first state. */
export function machineOf(graph: Graph, switches: any = {}, Machine: any = StateMachine): StateMachine<any> {
  const machine = new Machine(new ManualStateProvider<any>(Object.values<any>(classesOf(graph))), switches);
  machine.start(Object.keys(graph)[0]);
  return machine;
}

/** A wizard over sketched steps, not yet started. The steps named in `hubs` are hubs. */
export function wizardOf(bodies: Record<string, (step: any, to: any) => unknown>, answers: any, hubs: string[] = []) {
  const steps = Object.values(stepsOf(bodies, (name) => hubs.includes(name)));
  return new Wizard<any>(new ManualStateProvider<any>(steps), answers, { first: steps[0] });
}

/** An order whose payment and parcel go on side by side. */
export function order() {
  const [pay, pack, ship, cancel, refund] = ['pay', 'pack', 'ship', 'cancel', 'refund'].map((name) => trigger(name));
  return machineOf(
    {
      Cart: (s, to) => s.linkTo(to.Open, (o) => o.items > 0, 'the cart is empty'),
      Open: parallel('Payment Parcel', (s, to) => {
        s.linkTo(to.Closed).onDone();
        s.linkTo(to.Cancelled).on(cancel!);
      }),
      Payment: inside('Open', (s, to) => s.startIn(to.Unpaid)),
      Unpaid: inside('Payment', (s, to) => s.linkTo(to.Charging).on(pay!)),
      Charging: inside('Payment', (s, to) => {
        s.onRun = async ({ switches }) => {
          switches.tries++;
          await new Promise((resolve) => setTimeout(resolve, 40));
          if (switches.tries === 1) throw new Error('the bank did not answer');
        };
        s.linkTo(to.Paid);
        s.linkTo(to.Unpaid).onError();
      }),
      Paid: inside('Payment', (s) => s.markFinal()),
      Parcel: inside('Open', (s, to) => s.startIn(to.Picking)),
      Picking: inside('Parcel', (s, to) => s.linkTo(to.Packed).on(pack!)),
      Packed: inside('Parcel', (s, to) => s.linkTo(to.Shipped).on(ship!).whileIn(to.Paid, 'it is not paid')),
      Shipped: inside('Parcel', (s) => s.markFinal()),
      Closed: (s, to) => s.linkTo(to.Cancelled).on(refund!),
      Cancelled: bare,
    },
    { items: 0, tries: 0, card: { number: '4242424242424242', holder: 'A. Byron' } },
    AsyncStateMachine,
  );
}

/** A claim with a branch and a list of children. */
export function claim() {
  const child = { name: '', age: 0, school: '', code: '' };
  return wizardOf(
    {
      Name: (s, to) => {
        s.asks('name', 'pin');
        s.onValidate = ({ switches }: any) => (switches.name ? [] : [{ field: 'name', message: 'Enter your name' }]);
        s.linkTo(to.Payout);
      },
      Payout: (s, to) => {
        s.asks('payout');
        s.linkTo(to.Bank, (a: any) => a.payout === 'bank', 'choose bank');
        s.linkTo(to.Address, (a: any) => a.payout === 'cheque', 'choose cheque');
      },
      Bank: (s, to) => (s.asks('iban'), s.linkTo(to.Children)),
      Address: (s, to) => (s.asks('address'), s.linkTo(to.Children)),
      Children: (s, to) => {
        s.repeats('children', { as: 'child', first: to.Child, min: 1, title: (c: any) => c.name || 'New child' });
        s.linkTo(to.Review);
      },
      Child: (s, to) => {
        s.asks('child.name', 'child.age', 'child.code');
        s.linkTo(to.School, (a: any) => a.child.age >= 5, 'the child is under 5');
        s.linkTo(to.Children);
      },
      School: (s, to) => (s.asks('child.school'), s.linkTo(to.Children)),
      Review: bare,
    },
    { name: '', pin: '', payout: '', iban: '', address: '', children: [], child },
    ['Children'],
  );
}

/** A long line of states, with short cuts and ways back. */
export function line(length: number) {
  const name = (place: number) => `Station${place + 1}`;
  const stations = Array.from({ length }, (_, place): [string, Graph[string]] => [
    name(place),
    (s, to) => {
      if (place + 1 < length) s.linkTo(to[name(place + 1)]);
      if (place % 3 === 0 && place + 4 < length) s.linkTo(to[name(place + 4)], (t) => t.express, 'it is no express');
      if (place % 10 === 9) s.linkTo(to[name(place - 7)]);
    },
  ]);
  return machineOf(Object.fromEntries(stations), { express: false });
}
