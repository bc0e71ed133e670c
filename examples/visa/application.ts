export interface Trip {
  country: string;
  year: number;
}

/** The answers. Choices begin as undefined, so the route stays open until they are made. */
export interface Application {
  name: string;
  born: string;
  nationality: string;
  hasSecondNationality?: boolean;
  secondNationality: string;
  passportNumber: string;
  email: string;
  purpose?: 'visit' | 'work' | 'study';
  staysWith?: 'host' | 'hotel';
  host: string;
  hotel: string;
  employer: string;
  job: string;
  isRegulatedJob?: boolean;
  licence: string;
  school: string;
  funding?: 'own' | 'sponsor';
  savings: number;
  sponsor: string;
  bringsPartner?: boolean;
  partner: string;
  hasTravelled?: boolean;
  country: string;
  year: number;
  addsTrip?: boolean;
  /** The trips that "add another" has put aside. The last one is still in `country` and `year`. */
  earlierTrips: Trip[];
  wasRefused?: boolean;
  refusal: string;
  declared: boolean;
  /** No step asks for this: submitting writes it. */
  reference?: string;
}

export const blankApplication: Application = {
  name: '',
  born: '',
  nationality: '',
  secondNationality: '',
  passportNumber: '',
  email: '',
  host: '',
  hotel: '',
  employer: '',
  job: '',
  licence: '',
  school: '',
  savings: 0,
  sponsor: '',
  partner: '',
  country: '',
  year: 0,
  earlierTrips: [],
  refusal: '',
  declared: false,
};

export function tripsOf({ hasTravelled, earlierTrips, country, year }: Application): Trip[] {
  return hasTravelled ? [...earlierTrips, { country, year }] : [];
}
