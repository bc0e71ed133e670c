import { isObject } from '../../values/kinds.js';

/** A test of one member's shape, in a configuration or a snapshot. */
export type Shape = (value: unknown) => boolean;

export const isText: Shape = (value) => typeof value === 'string';
export const isFlag: Shape = (value) => typeof value === 'boolean';
export const isRecord: Shape = (value) => isObject(value) && !Array.isArray(value);
/** A whole number, 0 or more. */
export const isVersion: Shape = (value) => Number.isInteger(value) && (value as number) >= 0;
export const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value) && Array.from(value).every(shape);
