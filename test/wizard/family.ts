import { z } from 'zod';
import { answer, asking, define } from './build.js';

/** Intro, a list of children with a conditional page and a list of toys in each, a review, and the submit. */
export const family = (submit: (context: any) => unknown = () => {}, configuration = {}) =>
  define(
    {
      Intro: (s, to) => (s.asks('schoolAge'), s.linkTo(to.ChildrenHub)),
      ChildrenHub: (s, to) => {
        s.repeats('children', { as: 'child', first: to.Name, min: 1, max: 3, title: (child: any) => child.name });
        s.linkTo(to.Review);
      },
      Name: (s, to) => {
        s.asks('child.name', 'child.age');
        s.schema = z.object({ child: z.object({ name: z.string().trim().min(1, 'name?'), age: z.number() }) });
        s.linkTo(to.School, (a: any) => a.child.age >= a.schoolAge);
        s.linkTo(to.ChildrenHub);
      },
      School: (s, to) => {
        s.asks('child.school');
        s.schema = z.object({ child: z.object({ school: z.string().min(1, 'school?') }) });
        s.linkTo(to.ToysHub).skippable();
      },
      ToysHub: (s, to) => (s.repeats('child.toys', { as: 'toy', first: to.Toy }), s.linkTo(to.ChildrenHub)),
      Toy: (s, to) => (asking(s, 'toy'), s.linkTo(to.ToysHub)),
      Review: (s, to) => s.linkTo(to.Send),
      Send: (s) => (s.onRun = submit),
    },
    { schoolAge: 5, children: [], child: { name: '', age: 0, school: '', toys: [] }, toy: '' },
    configuration,
  );

/** At the hub, with Ada, who is 2, and Bo, who is 7 and has a kite. */
export async function twoChildren(make = family()) {
  const wizard = make();
  await wizard.start();
  await wizard.next();
  await wizard.add();
  await answer(wizard, { 'child.name': ' Ada ', 'child.age': 2 });
  await wizard.add();
  await answer(wizard, { 'child.name': 'Bo', 'child.age': 7 }, { 'child.school': 'North' });
  await wizard.add();
  await answer(wizard, { toy: 'kite' }, {});
  return wizard;
}

/** A task list: where you live, pay once that is done, a car if you drive, and an optional note. */
export const tasks = (
  submit: (context: any) => unknown = () => {},
  lookUp: (context: any) => unknown = () => {},
  configuration = {},
) =>
  define(
    {
      TasksHub: (s, to) => {
        s.task(to.Town, { title: 'Home' });
        s.task(to.Pay, { after: [to.Town] });
        s.task(to.Car, { when: (a: any) => a.drives });
        s.task(to.Note, { optional: true });
        s.linkTo(to.Review);
      },
      Town: (s, to) => (asking(s, 'town'), s.linkTo(to.LookUp)),
      LookUp: (s, to) => ((s.onRun = lookUp), s.linkTo(to.Drives)),
      Drives: (s, to) => (s.asks('drives'), s.linkTo(to.TasksHub)),
      Pay: (s, to) => (asking(s, 'pay'), s.linkTo(to.TasksHub)),
      Car: (s, to) => (asking(s, 'car'), s.linkTo(to.TasksHub)),
      Note: (s, to) => (asking(s, 'note'), s.linkTo(to.TasksHub)),
      Review: (s, to) => s.linkTo(to.Send),
      Send: (s) => (s.onRun = submit),
    },
    { town: '', drives: false, pay: '', car: '', note: '' },
    configuration,
  );

export async function tasksDone(make = tasks()) {
  const wizard = make();
  await wizard.start();
  await wizard.open('Town');
  await answer(wizard, { town: 'Oslo' }, {});
  await wizard.open('Pay');
  await answer(wizard, { pay: '5' });
  return wizard;
}

export const partsOf = (wizard: any): any[] => wizard.view.outline.flatMap(({ parts }: any) => parts);
export const progress = (wizard: any) => partsOf(wizard).map(({ status }) => status);
