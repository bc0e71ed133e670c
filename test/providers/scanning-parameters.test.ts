import * as stateyard from 'stateyard';
import { base, cart, cartOf, type Compiler } from './compilers.js';

const service = (decorator: string) =>
  `${decorator} class Till { constructor(@inject(Prices) prices, stock: Stock) {} } ${cart('@inject(Till) till')}`;

it.each<[Compiler, string, string, RegExp]>([
  ['esbuild', 'no @inject', cart('prices: Prices'), /Parameter 1 of Cart's.*@inject/],
  ['esbuild', 'none on the last', cart('@inject(Prices) prices, stock: Stock'), /Parameter 2 of Cart's.*@inject/],
  ['esbuild', 'none on the first', cart('prices: Prices, @inject(Stock) stock'), /Parameter 1 of Cart's.*@inject/],
  ['esbuild', 'an undefined token', cart('@inject(undefined) prices'), /Parameter 1 of Cart's.*import cycle.*delay/],
  ['esbuild', 'an inherited constructor', base('', '@inject(Prices) prices'), /Cart inherits.*Base.*@inject/],
  ['esbuild, lowering fields', 'an inherited one', base('', '@inject(Prices) prices'), /Cart inherits.*Base.*@inject/],
  ['esbuild', "a service's parameter", service('@injectable()'), /Cart.*Parameter 2 of Till's.*@inject/s],
  ['esbuild', "a singleton's parameter", service('@singleton()'), /Parameter 2 of Till's.*@inject/s],
  ['tsc', 'an interface', cart('prices: Prices, rates: Rates'), /Parameter 2 of Cart's.*interface.*@inject/],
  ['tsc', 'a text', cart('currency: string'), /Parameter 1 of Cart's.*no class.*@inject/],
  ['tsc', 'an undecorated base', base('', 'prices: Prices'), /Cart inherits.*Base.*@inject/],
  ['tsc', 'an unregistered token', cart("@inject('rates') rates: Rates"), /Cart.*unregistered.*"rates"/s],
])('under %s names the state and the mend for %s', (compiler, _, source, message) => {
  expect(() => cartOf(compiler, source)).toThrow(stateyard.DefinitionError);
  expect(() => cartOf(compiler, source)).toThrow(message);
});

it.each<[Compiler, string, string]>([
  ['tsc', 'a class as the type', cart('readonly prices: Prices')],
  ['tsc', "a decorated base's constructor", base('@injectable()', 'readonly prices: Prices')],
  ['esbuild', '@inject', cart('@inject(Prices) readonly prices')],
  ['esbuild', 'a default value', cart('@inject(Stock) stock, readonly prices = new Prices()')],
  ['esbuild', 'an optional token', cart("@inject('x', { isOptional: true }) x, @inject(Prices) readonly prices")],
  [
    'esbuild',
    'a constructor that supplies its base',
    base('', 'readonly prices').replace('items = [];', 'constructor() { super(new Prices()); }'),
  ],
])('under %s accepts %s', (compiler, _, source) => {
  expect(cartOf(compiler, source).prices.constructor.name).toBe('Prices');
});
