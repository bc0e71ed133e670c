import { type Application, tripsOf } from './application.js';
import { Purpose } from './purpose.js';
import { createVisaWizard } from './visa.js';

const wizard = createVisaWizard({
  async lodge(application) {
    const { purpose, employer, hotel } = application;
    console.log('Lodged:', JSON.stringify({ purpose, employer, hotel, trips: tripsOf(application) }));
    return 'V-1042';
  },
});

/** Fills in the current step, presses Next, and prints what a user would have seen. */
async function answer(changes: Partial<Application>): Promise<void> {
  wizard.setAnswers(changes);
  const { steps, position, routeKnown } = wizard.view;
  const place = `${position} of ${steps.length}${routeKnown ? '' : ' or more'}`;
  console.log(`${place.padEnd(17)}${steps[position - 1]?.title}  ${JSON.stringify(changes)}`);
  await wizard.next();
  for (const { message } of wizard.view.issues) console.log(`${' '.repeat(17)}! ${message}`);
}

await wizard.start();
await answer({ name: ' Test Applicant ', born: '31/12/1990' });
await answer({ born: '1990-12-31' });
await answer({ nationality: 'Chile', hasSecondNationality: false });
await answer({ passportNumber: 'p1234567' });
await answer({ email: 'applicant@example.com' });
await answer({ purpose: 'visit' });
await answer({ staysWith: 'hotel' });
await answer({ hotel: 'Harbour Hotel' });
await answer({ funding: 'own' });
await answer({ savings: 4000 });
await answer({ bringsPartner: false });
await answer({ hasTravelled: true });
await answer({ country: 'Peru', year: 2023 });
await answer({ addsTrip: true });
await answer({ country: 'Japan', year: 2025 });
await answer({ addsTrip: false });
await answer({ wasRefused: false });

console.log('From the review, change the purpose. Only the new branch is asked for, and the hotel is not lodged.');
await wizard.edit(Purpose);
await answer({ purpose: 'work' });
await answer({ employer: 'Harbour Clinic' });
await answer({ job: 'Nurse', isRegulatedJob: true });
await answer({ licence: 'N-77' });
await answer({ declared: true });
console.log(`The application is ${wizard.view.status}: ${wizard.view.answers.reference}`);
