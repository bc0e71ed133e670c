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
        purpose: ['visit', 'work', 'study', 'transit'],
        staysWith: ['host', 'hotel'],
        isRegulatedJob: both,
        funding: ['own', 'sponsor'],
        bringsPartner: both,
        hasTravelled: both,
        wasRefused: both,
      },
    });
    expect({ stuck, neverActive }).toEqual({ stuck: [], neverActive: [] });
  });

  describe('its walk', () => {
    let printed: string;
    beforeAll(() => void (printed = runMain('visa')));

    it('lodges both trips and the new branch, and nothing of the abandoned branch or the skipped step', () => {
      expect(JSON.parse(/^Lodged: (.*)$/m.exec(printed)![1]!)).toEqual({
        purpose: 'work',
        employer: 'Harbour Clinic',
        hotel: '',
        secondNationality: 'Italy',
        address: { street: '1 Harbour Road', city: 'Valparaíso', country: 'Chile' },
        phone: '',
        trips: [
          { country: 'Peru', year: 2023 },
          { country: 'Japan', year: 2025 },
        ],
      });
    });

    it('keeps what was typed across the side page, and comes back from the dead end', () => {
      expect(printed).toMatch(/Side page: Where to find .*\n3 of .*Your passport .*"p1234567"/);
      expect(printed).toMatch(/Dead end: You need no visa .*\n7 of .*Why are you coming/);
    });

    it('reviews paths, the skipped step and each trip', () => {
      expect(printed).toContain('Your home address\n  address.street: 1 Harbour Road\n');
      expect(printed).toContain('A number for text messages (skipped)\nWhy are you coming?\n');
      expect(printed).toMatch(/Your trips abroad\n( {2}.*\n)+ {4}trip.country: Japan\n/);
    });
  });
});
