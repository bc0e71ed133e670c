import { DefinitionError, ManualStateProvider, StateMachine } from 'stateyard';
import { base, cart, type Compiler, shopOf } from './compilers.js';

describe.each<Compiler>(['tsc', 'esbuild', 'esbuild, lowering fields'])('ManualStateProvider under %s', (compiler) => {
  const machineOf = (source: string, create?: any): any =>
    new StateMachine(new ManualStateProvider(shopOf(compiler, source).stateClasses, create), {});

  it.each([
    ['@inject', cart('@inject(Prices) prices'), 1],
    ['@injectAll', cart("@injectAll('rule') rules"), 1],
    ['an @inject after an optional one', cart("@inject('x', { isOptional: true }) x, @inject(Prices) prices"), 2],
    ['an inherited @inject', base('', '@inject(Prices) prices'), 1],
    ['an inject list', cart('prices', '@state(Shop, { inject: [Prices] })'), 1],
  ])('refuses %s when it has no create', (_, source, position) => {
    expect(() => machineOf(source)).toThrow(DefinitionError);
    expect(() => machineOf(source)).toThrow(new RegExp(`Parameter ${position} of Cart's.*injected.*a create function`));
  });

  it.each([
    ['a default value', cart('@inject(Prices) prices = new Prices()')],
    ['an optional token', cart("@inject('x', { isOptional: true }) x")],
    ['a parameter with no mark', cart('prices?: Prices')],
    [
      'a constructor that supplies its base',
      base('', '@inject(Prices) prices').replace('items = [];', 'constructor() { super(new Prices()); }'),
    ],
  ])('accepts %s', (_, source) => {
    expect(machineOf(source).stateFor('Cart').stateName).toBe('Cart');
  });

  it('leaves a marked parameter to create', () => {
    const machine = machineOf(cart('@inject(Prices) readonly prices'), (type: any) => new type('given'));
    expect(machine.stateFor('Cart').prices).toBe('given');
  });
});
