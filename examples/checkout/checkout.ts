import 'reflect-metadata';
import { ScanningStateProvider, type Step, Wizard, type WizardView } from 'stateyard';
import { container } from 'tsyringe';
import { type Answers, initialAnswers } from './answers.js';
import { Checkout } from './group.js';
import { type AddressBook, ADDRESS_BOOK, DemoAddressBook } from './services/address-book.js';
import { type Bank, BANK, DemoBank } from './services/bank.js';
import { Order } from './services/order.js';
// A step registers when its file is loaded, and each file imports the steps that it links to.
import { Cart } from './steps/cart.js';

export type CheckoutWizard = Wizard<Answers, Step<Answers>>;
export type CheckoutView = WizardView<Answers, Step<Answers>>;

/** The services that differ between the terminal, the browser and a test. */
export interface Services {
  addressBook?: AddressBook;
  bank?: Bank;
}

/** Makes one customer's checkout. The terminal and the web page both run this. */
export function createCheckout({ addressBook = new DemoAddressBook(), bank = new DemoBank() }: Services = {}) {
  const services = container
    .createChildContainer()
    .registerInstance(ADDRESS_BOOK, addressBook)
    .registerInstance(BANK, bank);
  const steps = new ScanningStateProvider(Checkout, { container: services, perMachine: [Order] });
  return new Wizard(steps, initialAnswers(), { first: Cart });
}
