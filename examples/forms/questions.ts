import type { Path } from 'stateyard';
import type { Answers } from '../grant/answers.js';

export interface Option {
  value: string | boolean;
  label: string;
  /** A field whose input is drawn under this option, and shown while it is chosen. */
  reveals?: Path<Answers>;
}

/** How a field is asked for. Which fields a page has, and what is valid, is for the steps to say. */
export interface Question {
  control:
    'text' | 'email' | 'digits' | 'paragraph' | 'pounds' | 'date' | 'file' | 'radios' | 'checkboxes' | 'checkbox';
  label: string;
  hint?: string;
  options?: Option[];
}

const yesOrNo = (label: string, hint?: string): Question => ({
  control: 'radios',
  label,
  hint,
  options: [
    { value: true, label: 'Yes' },
    { value: false, label: 'No' },
  ],
});

const QUESTIONS: Partial<Record<Path<Answers>, Question>> = {
  isNonProfit: yesOrNo('Are you a non-profit organisation?', 'Such as a charity, a club or a residents’ group.'),
  'organisation.name': { control: 'text', label: 'Name of the organisation' },
  'organisation.founded': { control: 'date', label: 'When was it founded?', hint: 'For example, 27 3 2019.' },
  'organisation.kind': {
    control: 'radios',
    label: 'What kind of organisation is it?',
    options: [
      { value: 'charity', label: 'A registered charity', reveals: 'organisation.charityNumber' },
      { value: 'group', label: 'A community group' },
    ],
  },
  'organisation.charityNumber': { control: 'digits', label: 'Charity number' },
  email: { control: 'email', label: 'Email address', hint: 'We take one application from each address.' },
  'trustee.name': { control: 'text', label: 'Full name' },
  'trustee.isPaid': yesOrNo('Do you pay this trustee?', 'Expenses do not count.'),
  'trustee.paidFor': { control: 'text', label: 'What do you pay them for?' },
  'interest.organisation': { control: 'text', label: 'Other organisation' },
  'interest.role': { control: 'text', label: 'Their role there' },
  'project.title': { control: 'text', label: 'Name of the project' },
  'project.summary': { control: 'paragraph', label: 'What will you do?', hint: 'A few sentences are enough.' },
  'project.helps': {
    control: 'checkboxes',
    label: 'Who will it help?',
    hint: 'Choose all that apply.',
    options: [
      { value: 'children', label: 'Children' },
      { value: 'older-people', label: 'Older people' },
      { value: 'everyone', label: 'The whole neighbourhood' },
    ],
  },
  amount: {
    control: 'pounds',
    label: 'Amount in pounds',
    hint: 'From £500 to £50,000. Above £10,000, we will ask for your accounts.',
  },
  accounts: { control: 'file', label: 'Latest annual accounts', hint: 'A PDF of up to 5 MB.' },
  'referee.name': { control: 'text', label: 'Referee’s name', hint: 'Someone outside your organisation.' },
  'referee.email': { control: 'email', label: 'Referee’s email address' },
  declared: { control: 'checkbox', label: 'These answers are true, as far as I know' },
};

export function questionFor(field: string): Question {
  const question = QUESTIONS[field as Path<Answers>];
  if (!question) throw new Error(`A step asks for ${field}, which has no question. Add one to questions.ts.`);
  return question;
}

export const DATE_PARTS = ['day', 'month', 'year'] as const;
