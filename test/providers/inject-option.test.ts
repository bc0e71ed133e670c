import 'reflect-metadata';
import { DefinitionError, StateMachine, state, stateGroup } from 'stateyard';
import { container } from 'tsyringe';
import { failureOf } from '../support/promises.js';
import { base, cart, cartOf, type Compiler, compilers, shopOf } from './compilers.js';

afterEach(() => container.reset());

const listing = (tokens: string) => `@state(Shop, { inject: [${tokens}] })`;
const typeOf = (service: object) => service.constructor.name;

describe.each(Object.keys(compilers) as Compiler[])('an inject list under %s', (compiler) => {
  const parameters = 'readonly stock: Stock, readonly rates: Rates, readonly bank: Rates, readonly retries: number = 3';
  const services =
    "const BANK = Symbol(); container.registerInstance(BANK, 'bank').registerInstance('rates', 'rates');";

  it.each([
    ['a decorator', cart(parameters, listing("Stock, 'rates', BANK"))],
    ['a plain call', `${cart(parameters, '')} state(Shop, { inject: [Stock, 'rates', BANK] })(Cart);`],
    ['an inherited constructor', base('', parameters, listing("Stock, 'rates', BANK"))],
  ])('gives the services in order, and leaves a default value, with %s', (_, source) => {
    const { stock, rates, bank, retries } = cartOf(compiler, `${services} ${source}`);
    expect([typeOf(stock), rates, bank, retries]).toEqual(['Stock', 'rates', 'bank', 3]);
  });

  it('takes a delayed class', () => {
    const source = `${cart('readonly late', listing('delay(() => Late)'))} class Late { answer = 42; }`;
    expect(cartOf(compiler, source).late.answer).toBe(42);
  });

  it("does not change its base class's services, nor take them", () => {
    const source = base(listing('Prices, Prices'), 'readonly first: Prices, readonly second = 0', listing('Stock'));
    const machine: any = new StateMachine(shopOf(compiler, source), {});
    const given = ['Base', 'Cart'].map((name) => [machine.stateFor(name).first, machine.stateFor(name).second]);
    expect(given.flat().map(typeOf)).toEqual(['Prices', 'Prices', 'Stock', 'Number']);
  });

  it('may be given again, for another group', () => {
    const source = `${cart('readonly prices', listing('Prices'))} state(Shop, { inject: [Prices] })(Cart);`;
    expect(typeOf(cartOf(compiler, source).prices)).toBe('Prices');
  });

  it('that is too short is refused with no word of @inject', async () => {
    const { message } = await failureOf(() => cartOf(compiler, cart('prices, stock: Stock', listing('Prices'))));
    expect(message).toMatch(/Parameter 2 of Cart's.*state\(group, \{ inject/);
    expect(message).not.toContain('@inject');
  });
});

describe.each<Compiler>(['tsc, with standard decorators', 'esbuild, with standard decorators'])('%s', (compiler) => {
  it.each([
    ['a parameter', cart('prices: Prices')],
    ['an inherited constructor', base('', 'prices: Prices')],
  ])('is told of the inject list for %s, and not of @inject', async (_, source) => {
    const { message } = await failureOf(() => cartOf(compiler, source));
    expect(message).toContain('state(group, { inject');
    expect(message).not.toContain('@inject');
  });

  it.each([
    ['a plain call', `${cart('prices', '')} state(Shop)(Cart);`, 'state(group, { inject: [token] })'],
    ['a service', `class Till { constructor(prices) {} } ${cart('till', listing('Till'))}`, 'useFactory'],
  ])('is told what @inject needs for %s, which does not show the compiler', (_, source, mend) => {
    expect(() => cartOf(compiler, source)).toThrow(`${mend} or, with experimentalDecorators, mark it with @inject`);
  });
});

it('refuses an inject list beside @inject', () => {
  expect(() => cartOf('tsc', cart('@inject(Stock) stock', listing('Prices')))).toThrow(/Cart has both.*Keep one/);
});

it.each<[any, RegExp]>([
  [Date, /inject must be a list/],
  [[Date, undefined], /Entry 2 of @state's inject.*import cycle.*delay/],
  [[new Date()], /Entry 1 of @state's inject must be a class, a text or a symbol, but/],
])('refuses %p as an inject list', (inject, message) => {
  expect(() => state(stateGroup('shop'), { inject })).toThrow(DefinitionError);
  expect(() => state(stateGroup('shop'), { inject })).toThrow(message);
});
