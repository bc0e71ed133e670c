/** What a path does not look into. */
type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | ((...args: never[]) => unknown)
  | { toJSON(...args: never[]): unknown }
  | { readonly size: number; has(key: never): boolean }
  | { arrayBuffer(): unknown }
  | { readonly byteLength: number }
  | { item(index: number): unknown };

/** The paths inside `T`. `Depth` counts the levels so far, so that a recursive type has an end. */
type Inside<T, Depth extends unknown[]> = unknown extends T
  ? string
  : Depth['length'] extends 6
    ? T extends Leaf
      ? never
      : string
    : T extends Leaf
      ? never
      : T extends readonly (infer Item)[]
        ? `${number}` | `${number}.${Inside<Item, [...Depth, 1]>}`
        : {
            [K in keyof T & string]: T[K] extends (...args: never[]) => unknown
              ? 0 extends 1 & T[K]
                ? K | `${K}.${string}`
                : never
              : K | `${K}.${Inside<T[K], [...Depth, 1]>}`;
          }[keyof T & string];

/** A field, or a place inside one: 'email', 'address.city', 'guests.0.name'. It does not look into a Date, a File or a Map. */
export type Path<A> = (keyof A & string) | { [K in keyof A & string]: `${K}.${Inside<A[K], [1]>}` }[keyof A & string];

type Member<T, K extends string> = unknown extends T
  ? T
  : K extends keyof T
    ? T[K]
    : T extends readonly (infer Item)[]
      ? Item
      : never;

/** The type of the answer at a path. */
export type ValueAt<A, P extends Path<A>> = At<A, P>;

type At<T, P> = unknown extends T
  ? T
  : P extends keyof T
    ? T[P]
    : P extends `${infer Key}.${infer Rest}`
      ? At<MemberOfEach<T, Key>, Rest>
      : MemberOfEach<T, P & string>;

type MemberOfEach<T, K extends string> = T extends unknown ? Member<T, K> : never;
