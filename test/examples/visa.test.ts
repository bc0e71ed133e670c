import { assertValid, explore } from 'stateyard/graph';
import { Identity } from '../../examples/visa/person.js';
import { createVisaWizard } from '../../examples/visa/visa.js';
import { runMain } from './run-main.js';

const { machine } = createVisaWizard({ lodge: async () => 'V-1' });

describe('the visa example', () => {
  it('has a valid graph', () => {
    assertValid(machine, { start: Identity });
  });

  it('leaves no applicant stuck, and has no link that cannot be taken', () => {
    const both = [true, false];
    const { stuck, neverActive } = explore(machine, {
      start: Identity,
      values: {
        hasSecondNationality: both,
        purpose: ['visit', 'work', 'study'],
        staysWith: ['host', 'hotel'],
        isRegulatedJob: both,
        funding: ['own', 'sponsor'],
        bringsPartner: both,
        hasTravelled: both,
        addsTrip: both,
        wasRefused: both,
      },
    });
    expect({ stuck, neverActive }).toEqual({ stuck: [], neverActive: [] });
  });

  it('lodges both trips and the new branch, and nothing of the abandoned one', () => {
    const lodged = /^Lodged: (.*)$/m.exec(runMain('visa'))![1]!;
    expect(JSON.parse(lodged)).toEqual({
      purpose: 'work',
      employer: 'Harbour Clinic',
      hotel: '',
      trips: [
        { country: 'Peru', year: 2023 },
        { country: 'Japan', year: 2025 },
      ],
    });
  });
});
