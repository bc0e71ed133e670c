/** Keys the classes that a kind of step needs its wizard to be made of. It is registered, so that both builds find it. */
export const KIT: unique symbol = Symbol.for('stateyard.kit');
