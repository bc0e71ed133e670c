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
  address: { street: string; city: string; country: string };
  email: string;
  phone: string;
  purpose?: 'visit' | 'work' | 'study' | 'transit';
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
  trips: Trip[];
  /** The open entry of `trips`. */
  trip: Trip;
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
  address: { street: '', city: '', country: '' },
  email: '',
  phone: '',
  host: '',
  hotel: '',
  employer: '',
  job: '',
  licence: '',
  school: '',
  savings: 0,
  sponsor: '',
  partner: '',
  trips: [],
  trip: { country: '', year: 0 },
  refusal: '',
  declared: false,
};
