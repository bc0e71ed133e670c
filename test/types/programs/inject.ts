import { State, type StateClass, state, stateGroup } from 'stateyard';
import { delay, type InjectionToken } from 'tsyringe';

const Shop = stateGroup<object>('shop');

class Prices {
  of = (item: string) => item.length;
}
class Stock {
  left = 1;
}
abstract class Mailer {
  abstract send(): void;
}
interface Bank {
  charge(): void;
}
const BANK = Symbol('bank') as InjectionToken<Bank>;
const UNTYPED = Symbol('bank');

@state(Shop, { inject: [Prices, BANK] })
class Cart extends State<object> {
  constructor(
    readonly prices: Prices,
    readonly bank: Bank,
    readonly retries = 3,
  ) {
    super();
  }
}

state(Shop, { inject: [Prices, UNTYPED] })(Cart);
state(Shop, { inject: [delay(() => Prices), 'bank', 'retries'] })(Cart);
state(Shop, { name: 'cart' })(Cart);
state<object, State<object>>(Shop)(Cart);
[Cart].forEach(state(Shop));
export const decorator: (stateClass: StateClass<object>) => void = state(Shop);

declare const unknownTokens: InjectionToken[];
state(Shop, { inject: unknownTokens })(Cart);

@state(Shop, { inject: [Mailer] })
export class Thanks extends State<object> {
  constructor(readonly mailer: Mailer) {
    super();
  }
}

// @ts-expect-error Property 'of' is missing in type 'Stock'
state(Shop, { inject: [Stock, BANK] })(Cart);
// @ts-expect-error Property 'of' is missing in type 'Bank'
state(Shop, { inject: [BANK, Prices] })(Cart);
// @ts-expect-error Property 'of' is missing in type 'Stock'
state(Shop, { inject: [delay(() => Stock), BANK] })(Cart);
// @ts-expect-error too few arguments
state(Shop, { inject: [Prices] })(Cart);
// @ts-expect-error inject lists more services than the constructor has parameters
state(Shop, { inject: [Mailer, Stock] })(Thanks);
// @ts-expect-error is not assignable to type 'ServiceToken'
state(Shop, { inject: [1] });

// @ts-expect-error Property 'send' is missing in type 'Stock'
@state(Shop, { inject: [Stock] })
export class Wrong extends State<object> {
  constructor(readonly mailer: Mailer) {
    super();
  }
}
