import { json } from 'node:stream/consumers';
import type { Connect, Plugin } from 'vite';
import type { AddressBook } from '../../checkout/services/address-book.js';
import type { Bank, Charge } from '../../checkout/services/bank.js';

/** The shop's back end, inside Vite's dev and preview servers. All tabs talk to the one bank, as they would in life. */
export function shopApi({ addressBook, bank }: { addressBook: AddressBook; bank: Bank }): Plugin {
  function mount({ middlewares }: { middlewares: Connect.Server }): void {
    middlewares.use(
      '/api/delivers-to',
      endpoint((postcode: string) => addressBook.deliversTo(postcode)),
    );
    middlewares.use(
      '/api/charge',
      endpoint((charge: Charge) => bank.charge(charge)),
    );
  }
  return { name: 'shop-api', configureServer: mount, configurePreviewServer: mount };
}

function endpoint<T>(answer: (body: T) => Promise<unknown>): Connect.SimpleHandleFunction {
  return async (request, response) => {
    try {
      const result = await answer((await json(request)) as T);
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(result));
    } catch (error) {
      response.writeHead(400, { 'content-type': 'text/plain' }).end(String(error));
    }
  };
}
