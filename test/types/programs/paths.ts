import { Hub, issuesAt, type Path, Step, type ValidationContext, type ValueAt, type Wizard } from 'stateyard';
import { exactly } from '../exactly.js';

interface Child {
  name: string;
  toys: string[];
}
interface Tree {
  label: string;
  children: Tree[];
}
interface Family {
  email: string;
  address: { city: string; geo?: { lat: number } | null };
  born: Date;
  photo: File | null;
  scores: Map<string, number>;
  children: Child[];
  child: Child;
  toy: string;
  tree: Tree;
  extra: Record<string, number>;
}

exactly<string>()({} as ValueAt<Family, 'address.city'>);
exactly<number>()({} as ValueAt<Family, 'address.geo.lat'>);
exactly<string>()({} as ValueAt<Family, 'children.0.toys.1'>);
exactly<number>()({} as ValueAt<Family, 'extra.anything'>);
exactly<'a' | 'b' | 'b.c'>()({} as Path<{ a?: Date; b: { c: File } }>);

export class Address extends Step<Family> {
  constructor() {
    super();
    this.asks('address.city', 'children.0.name', 'tree.children.0.children.1.label', 'born');
    this.asks('address.geo.lat').when((a) => a.address.city !== '');
    // @ts-expect-error: '"address.town"' is not assignable
    this.asks('address.town');
    // @ts-expect-error: '"born.getTime"' is not assignable
    this.asks('born.getTime');
    // @ts-expect-error: '"photo.name"' is not assignable
    this.asks('photo.name');
    // @ts-expect-error: '"scores.size"' is not assignable
    this.asks('scores.size');
    // @ts-expect-error: '"children.length"' is not assignable
    this.asks('children.length');
  }
  override onValidate({ passedBefore }: ValidationContext<Family>) {
    return passedBefore ? [] : [{ message: 'Wrong code.', code: 7 }];
  }
}

/** A base class of the user's own, which knows its fields only as keys. */
export abstract class Question<A> extends Step<A> {
  constructor(field: keyof A & string) {
    super();
    this.asks(field);
  }
}

export class Children extends Hub<Family> {
  constructor() {
    super();
    this.repeats('children', { as: 'child', first: Address, max: (a) => a.email.length, title: (child) => child.name });
    this.repeats('child.toys', { as: 'toy', first: Address, title: (toy, index) => toy.repeat(index) });
    this.task(Address, { when: (a) => a.email !== '', after: [Address], optional: true });
    // @ts-expect-error: '"kids"' is not assignable
    this.repeats('kids', { as: 'child', first: Address });
    // @ts-expect-error: '"toy"' is not assignable
    this.repeats('children', { as: 'toy', first: Address });
    // @ts-expect-error: is not assignable to type 'never'
    this.repeats('address', { as: 'child', first: Address });
  }
}

declare const wizard: Wizard<Family>;
wizard.setAnswer('address.geo.lat', 1);
wizard.setAnswer(`children.${Math.random()}.name`, 'Ada');
wizard.setAnswer('photo', null);
void wizard.validate('address.city', 'email');
exactly<string | undefined>()(issuesAt(wizard.view.issues, 'address')[0]?.part);
// @ts-expect-error: 'number' is not assignable to parameter of type 'string'
wizard.setAnswer('address.city', 1);
// @ts-expect-error: '"address.town"' is not assignable
wizard.setAnswer('address.town', '');

export const untyped: Wizard<any> = wizard;
untyped.setAnswer('any.path', 1);
export const typed: Wizard<Family> = untyped;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Large = { [K in `field${0 | 1}${Digit}${Digit}`]: { text: string; rows: Child[] } } & Family;
declare const large: Wizard<Large>;
large.setAnswer('field199.rows.3.toys.0', 'kite');
export class LargeHub extends Hub<Large> {
  constructor() {
    super();
    this.asks('field000.text', 'field123.text');
    this.repeats('field042.rows', { as: 'child', first: LargeHub });
  }
}
