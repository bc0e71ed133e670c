import 'reflect-metadata';
import { ScanningStateProvider, State, state, stateGroup } from 'stateyard';

/** A provider of two states, First and Second, whose parameters have these marks, such as `inject(Order)`. */
export function providerMarked(first: any[], second: any[], options?: any) {
  const group = stateGroup<object>('test');
  for (const [name, marks] of Object.entries({ First: first, Second: second })) {
    class Injecting extends State<object> {
      readonly services: any[];
      constructor(...services: any[]) {
        super();
        this.services = services;
      }
    }
    marks.forEach((mark, index) => mark(Injecting, undefined, index));
    state(group, { name })(Injecting);
  }
  return new ScanningStateProvider(group, options);
}

export const servicesOf = (machine: any, name = 'First') => machine.stateFor(name).services;
