import type { Application } from './application.js';
import { Purpose } from './purpose.js';
import { help } from './question.js';
import { reviewOf } from './review.js';
import { createVisaWizard } from './visa.js';

const wizard = createVisaWizard({
  async lodge({ purpose, employer, hotel, secondNationality, address, phone, trips }) {
    console.log('Lodged:', JSON.stringify({ purpose, employer, hotel, secondNationality, address, phone, trips }));
    return 'V-1042';
  },
});

function say(text: string): void {
  console.log(`${' '.repeat(17)}${text}`);
}

/** Fills in the current step, presses Next, and prints what a user would have seen. */
async function answer(changes: Partial<Application> = {}): Promise<void> {
  wizard.setAnswers(changes);
  const { current, steps, position, routeKnown, within } = wizard.view;
  const place = within[0]?.title ?? `${position} of ${steps.length}${routeKnown ? '' : ' or more'}`;
  console.log(`${place.padEnd(17)}${current?.title}  ${JSON.stringify(changes)}`);
  await wizard.next();
  for (const { message } of wizard.view.issues) say(`! ${message}`);
}

await wizard.start();
await answer({ name: ' Test Applicant ', born: '31/12/1990' });
await answer({ born: '1990-12-31' });
await answer({ nationality: 'Chile', hasSecondNationality: true });
await answer({ secondNationality: 'Italy' });

wizard.setAnswer('passportNumber', 'p12');
await wizard.fire(help);
say(`Side page: ${wizard.view.current?.title}`);
await wizard.previous();
await answer({ passportNumber: `${wizard.view.inputs.passportNumber}34567` });

wizard.setAnswer('address.street', '1 Harbour Road');
wizard.setAnswer('address.city', 'Valparaíso');
wizard.setAnswer('address.country', 'Chile');
await answer();
await answer({ email: 'applicant@example.com' });
await answer({ phone: '12' });
say('Skip it.');
await wizard.skip();

await answer({ purpose: 'transit' });
say(`Dead end: ${wizard.view.current?.title}`);
await wizard.previous();
await answer({ purpose: 'visit' });
await answer({ staysWith: 'hotel' });
await answer({ hotel: 'Harbour Hotel' });
await answer({ funding: 'own' });
await answer({ savings: 4000 });
await answer({ bringsPartner: false });
await answer({ hasTravelled: true });
await wizard.add();
await answer({ trip: { country: 'Peru', year: 2023 } });
await wizard.add();
await answer({ trip: { country: 'Japan', year: 2025 } });
await answer();
await answer({ wasRefused: false });
console.log(reviewOf(wizard.view.steps).join('\n'));

console.log('From the review, change the purpose. Only the new branch is asked for, and the hotel is not lodged.');
await wizard.edit(Purpose);
await answer({ purpose: 'work' });
await answer({ employer: 'Harbour Clinic' });
await answer({ job: 'Nurse', isRegulatedJob: true });
await answer({ licence: 'N-77' });
await answer({ declared: true });
console.log(`The application is ${wizard.view.status}: ${wizard.view.answers.reference}`);
