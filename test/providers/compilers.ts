import 'reflect-metadata';
import { transformSync } from 'esbuild';
import * as stateyard from 'stateyard';
import * as tsyringe from 'tsyringe';
import ts from 'typescript';

const byTsc = (options: ts.CompilerOptions) => (source: string) =>
  ts.transpile(source, { target: ts.ScriptTarget.ES2022, ...options });
const byEsbuild = (target: string, experimentalDecorators: boolean) => (source: string) =>
  transformSync(source, { loader: 'ts', target, tsconfigRaw: { compilerOptions: { experimentalDecorators } } }).code;

export const compilers = {
  tsc: byTsc({ experimentalDecorators: true, emitDecoratorMetadata: true }),
  esbuild: byEsbuild('es2022', true),
  'esbuild, lowering fields': byEsbuild('es2020', true),
  'tsc, with standard decorators': byTsc({}),
  'esbuild, with standard decorators': byEsbuild('es2022', false),
};
export type Compiler = keyof typeof compilers;

/** Really compiles `source`, since what tsyringe knows depends on the compiler. Returns a provider of its group, Shop. */
export function shopOf(compiler: Compiler, source: string) {
  const group = stateyard.stateGroup<object>('shop');
  const names = { ...stateyard, ...tsyringe, Shop: group };
  const code = compilers[compiler](`class Prices {} class Stock {} interface Rates {} ${source}`);
  new Function('{ State, state, Shop, container, delay, inject, injectAll, injectable, singleton }', `{ ${code} }`)(
    names,
  );
  return new stateyard.ScanningStateProvider(group);
}

export const cartOf = (compiler: Compiler, source: string): any =>
  new stateyard.StateMachine(shopOf(compiler, source), {}).stateFor('Cart');

export const cart = (parameters: string, decorator = '@state(Shop)') =>
  `${decorator} class Cart extends State { constructor(${parameters}) { super(); } }`;

export const base = (decorator: string, parameters: string, ofCart = '@state(Shop)') =>
  `${decorator} class Base extends State { constructor(${parameters}) { super(); } }
   ${ofCart} class Cart extends Base { items = []; }`;
