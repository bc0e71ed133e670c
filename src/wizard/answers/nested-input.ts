import { alike } from '../../values/equal.js';
import { isData, isPlainObject } from '../../values/kinds.js';

/** A schema made `output` of `input`, and the user made `value` of that. Gives `value` with the input in each untouched part. */
export function inputFor(value: unknown, output: unknown, input: unknown): unknown {
  if (alike(value, output)) return input;
  if (Array.isArray(value) && Array.isArray(output) && Array.isArray(input) && input.length === output.length) {
    return value.map((item: unknown, place) => {
      const was = alike(item, output[place]) ? place : output.findIndex((each) => alike(item, each));
      if (was >= 0) return input[was] as unknown;
      return value.length === output.length ? inputFor(item, output[place], input[place]) : item;
    });
  }
  if (!isPlainObject(value) || !isPlainObject(output) || !isPlainObject(input)) return value;
  const wasAdded = (key: string): boolean =>
    Object.hasOwn(output, key) && !Object.hasOwn(input, key) && alike(value[key], output[key]);
  const keys = Object.keys(value).filter((key) => !wasAdded(key));
  return Object.fromEntries(keys.map((key) => [key, inputFor(value[key], output[key], input[key])]));
}

/** Whether `output` agrees with `value` in each part for which the schema was given an earlier input. */
export function reproduces(value: unknown, input: unknown, output: unknown): boolean {
  if (alike(value, input)) return true;
  if (!isData(value) || !isData(input) || !isData(output)) return alike(value, output);
  return Object.keys(input).every((key) => reproduces(value[key], input[key], output[key]));
}
