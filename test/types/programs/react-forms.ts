import type { Step, Wizard } from 'stateyard';
import { useDraft, useField, useStep } from 'stateyard/react';

interface Answers {
  person: { name: string; born: Date | null };
  day: string;
  age: number | undefined;
  by: 'post' | 'email';
  agreed: boolean;
  sizes: number[];
  photo?: File;
  photos: File[];
}

declare const wizard: Wizard<Answers, Step<Answers>>;
declare const loose: Wizard<any>;

useField(wizard, 'person.name').text();
useField(wizard, 'person.born').date({ asDate: true });
useField(wizard, 'day').date();
useField(wizard, 'age').number();
useField(wizard, 'age').select([1, 2]);
useField(wizard, 'by').radio('post');
useField(wizard, 'by').select();
useField(wizard, 'agreed').checkbox();
useField(wizard, 'sizes').checkbox(1);
useField(wizard, 'photo').file();
useField(wizard, 'photos').file();
const any = useField(loose, 'a.b');
void [any.text(), any.number(), any.checkbox(), any.select(), any.select([1]), any.date(), any.file()];

// @ts-expect-error person.nmae
useField(wizard, 'person.nmae');
// @ts-expect-error not callable
useField(wizard, 'age').text();
// @ts-expect-error not callable
useField(wizard, 'day').number();
// @ts-expect-error not callable
useField(wizard, 'day').file();
// @ts-expect-error "fax"
useField(wizard, 'by').radio('fax');
// @ts-expect-error Expected 1 arguments
useField(wizard, 'person.born').date();
// @ts-expect-error not assignable to type 'false'
useField(wizard, 'day').date({ asDate: true });
// @ts-expect-error Expected 1 arguments
useField(wizard, 'age').select();
// @ts-expect-error Expected 1 arguments
useField(wizard, 'sizes').checkbox();

declare const Page: (props: { wizard: Wizard<Answers> }) => null;
declare const Other: (props: { wizard: Wizard<{ other: string }> }) => null;
const draft = useDraft(() => wizard, { id: 'a', omit: ['person.name'] });
const title: string | undefined = useStep(draft.wizard, { a: Page })?.view.step?.title;
void title;
// @ts-expect-error "nothing"
useDraft(() => wizard, { omit: ['nothing'] });
// @ts-expect-error Wizard<{ other: string; }
useStep(wizard, { a: Other });
