import type { CheckoutView, CheckoutWizard } from '../checkout.js';
import type { Bill } from '../services/order.js';
import { money } from '../services/prices.js';

/** For example `2 of 5  ✓ Cart › [Shipping] › Payment › Review › Done`. */
export function progressLine({ steps, position, routeKnown }: CheckoutView): string {
  const route = steps.map(
    ({ title, status }) => ({ done: `✓ ${title}`, current: `[${title}]`, upcoming: title })[status],
  );
  return `${position} of ${routeKnown ? steps.length : '?'}  ${[...route, ...(routeKnown ? [] : ['…'])].join(' › ')}`;
}

/** The current step's targets that cannot be reached now, and why. */
export function inactiveTargets({ machine }: CheckoutWizard): { title: string; reason: string }[] {
  return machine.inactiveTargetStates.map((target) => ({
    title: target.title ?? target.stateName,
    reason: machine.whyNot(target).join(', '),
  }));
}

export function billLines({ lines, totalCents, address }: Bill): string[] {
  const row = (label: string, cents: number) => label.padEnd(24) + money(cents).padStart(10);
  return [
    ...lines.map(({ label, cents }) => row(label, cents)),
    row('Total', totalCents),
    address ? `Deliver to ${address}` : 'Pick up at the shop',
  ];
}
