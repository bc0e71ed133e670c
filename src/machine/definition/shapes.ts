import { isObject } from '../../values/kinds.js';

/** A test of one member's shape, in a configuration or a snapshot. */
export type Shape = (value: unknown) => boolean;

/** A string. */
export const isText: Shape = (value) => typeof value === 'string';
/** A boolean. */
export const isFlag: Shape = (value) => typeof value === 'boolean';
/** An object that is no list. */
export const isRecord: Shape = (value) => isObject(value) && !Array.isArray(value);
/** A whole number, 0 or more. */
export const isVersion: Shape = (value) => Number.isInteger(value) && (value as number) >= 0;
/** A list whose entries all have this shape. */
export const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value) && Array.from(value).every(shape);
