/** A file that is kept elsewhere. The answers hold only this, so that a draft stays small. */
export interface Upload {
  id: string;
  name: string;
  bytes: number;
}

/** Another organisation in which a trustee has a role. */
export interface Interest {
  organisation: string;
  role: string;
}

export interface Trustee {
  name: string;
  isPaid?: boolean;
  paidFor: string;
  interests: Interest[];
}

/** Choices begin as undefined, so that none is made for the user. Dates are written as 2030-12-31. */
export interface Answers {
  isNonProfit?: boolean;
  organisation: { name: string; founded: string; kind?: 'charity' | 'group'; charityNumber: string };
  email: string;
  trustees: Trustee[];
  /** The open entry of `trustees`. */
  trustee: Trustee;
  /** The open entry of `trustee.interests`. */
  interest: Interest;
  project: { title: string; summary: string; helps: ('children' | 'older-people' | 'everyone')[] };
  amount: number;
  accounts?: Upload;
  referee: { name: string; email: string };
  declared: boolean;
  /** No step asks for these two: submitting writes them. */
  submissionKey?: string;
  reference?: string;
}

export const blankAnswers: Answers = {
  organisation: { name: '', founded: '', charityNumber: '' },
  email: '',
  trustees: [],
  trustee: { name: '', paidFor: '', interests: [] },
  interest: { organisation: '', role: '' },
  project: { title: '', summary: '', helps: [] },
  amount: 0,
  referee: { name: '', email: '' },
  declared: false,
};
