import { inspect } from 'stateyard/inspect';
import { order } from './samples.js';

it('does nothing where there is no page, but still refuses wrong options', () => {
  expect(inspect(order())()).toBeUndefined();
  expect(() => inspect(order(), { omit: 'card' as any })).toThrow('omit must be an array');
});
