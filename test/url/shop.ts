import { ManualStateProvider, Step, trigger, Wizard } from 'stateyard';

export interface Order {
  gift: boolean;
  note: string;
  address: string;
  another: boolean;
}

export const express = trigger('express');

/** cart → (note) → address → parcel ⇄ more → review → [pay] ⇒ receipt → survey → thanks, where ⇒ is one way. */
export function shop(answers: Partial<Order> = {}) {
  const services = { charges: 0, lookUp: async () => {}, charge: async () => {} };

  class Cart extends Step<Order> {
    static override stateName = 'cart';
    constructor() {
      super();
      this.asks('gift');
      this.linkTo(Note, (order) => order.gift);
      this.linkTo(Address);
    }
  }
  class Note extends Step<Order> {
    static override stateName = 'note';
    constructor() {
      super();
      this.asks('note');
      this.linkTo(Address);
      this.linkTo(Address).on(express);
    }
  }
  class Address extends Step<Order> {
    static override stateName = 'address';
    constructor() {
      super();
      this.asks('address');
      this.linkTo(Parcel);
    }
    override async onValidate({ switches }: { switches: Order }) {
      await services.lookUp();
      return switches.address ? [] : [{ field: 'address', message: 'Give an address.' }];
    }
  }
  class Parcel extends Step<Order> {
    static override stateName = 'parcel';
    constructor() {
      super();
      this.linkTo(More);
    }
  }
  class More extends Step<Order> {
    static override stateName = 'more';
    constructor() {
      super();
      this.asks('another');
      this.linkTo(Parcel, (order) => order.another).do(({ switches }) => (switches.another = false));
      this.linkTo(Review);
    }
  }
  class Review extends Step<Order> {
    static override stateName = 'review';
    constructor() {
      super();
      this.linkTo(Pay);
    }
  }
  class Pay extends Step<Order> {
    static override stateName = 'pay';
    constructor() {
      super();
      this.linkTo(Receipt).oneWay();
    }
    override async onRun() {
      services.charges++;
      await services.charge();
    }
  }
  class Receipt extends Step<Order> {
    static override stateName = 'receipt';
    constructor() {
      super();
      this.linkTo(Survey);
    }
  }
  class Survey extends Step<Order> {
    static override stateName = 'survey';
    constructor() {
      super();
      this.linkTo(Thanks);
    }
  }
  class Thanks extends Step<Order> {
    static override stateName = 'thanks';
    constructor() {
      super();
      this.markFinal();
    }
  }

  const steps = [Cart, Note, Address, Parcel, More, Review, Pay, Receipt, Survey, Thanks];
  const provider = new ManualStateProvider<Order>(steps);
  const initial = { gift: false, note: '', address: '1 High St', another: false, ...answers };
  return { services, create: () => new Wizard(provider, initial, { first: Cart }) };
}

/** The step that the user sees; while a transient state runs, the one before it. */
export function shownStep({ view }: Wizard<any>) {
  return view.current?.address;
}
