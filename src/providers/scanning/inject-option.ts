import type { InjectionToken } from 'tsyringe';
import { wrongArgument } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { Class } from '../constructors.js';
import { forbidMarks, hasMarks } from './advice.js';
import { recordServices } from './container.js';
import { isToken, showToken } from './parameters.js';

/** What `inject` may list: a tsyringe token, or an abstract class that something is registered for. */
export type ServiceToken = InjectionToken | (abstract new (...args: never[]) => unknown);

/** What a token resolves to. A bare text or symbol says nothing of that, so it suits any parameter. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type ServiceOf<TToken> = [TToken] extends [string | symbol] ? any : InstanceOf<Exclude<TToken, string | symbol>>;

type InstanceOf<TToken> = TToken extends abstract new (...args: never[]) => infer TService
  ? TService
  : TToken extends InjectionToken<infer TService>
    ? TService
    : never;

/** The arguments that a list of tokens gives a constructor. */
export type ServicesOf<TTokens extends readonly unknown[]> = {
  -readonly [K in keyof TTokens]: ServiceOf<TTokens[K]>;
};

/** Refuses a class with fewer parameters than there are tokens, which a function type alone would accept. */
export type TakesAll<TClass extends Class, TTokens extends readonly unknown[]> = number extends TTokens['length']
  ? unknown
  : TTokens['length'] extends ConstructorParameters<TClass>['length']
    ? unknown
    : 'inject lists more services than the constructor has parameters';

/** Throws unless `tokens` is a list of tokens. */
export function checkServices(tokens: unknown): void {
  if (!Array.isArray(tokens)) throw wrongArgument("@state's inject", 'a list of classes or tokens', tokens);
  for (const [index, token] of tokens.entries()) {
    if (isToken(token) || (isObject(token) && 'createProxy' in token)) continue;
    const hint = token === undefined ? ' (in an import cycle, write delay(() => TheClass))' : '';
    throw wrongArgument(`Entry ${index + 1} of @state's inject`, `a class, a text or a symbol${hint}`, token);
  }
}

/** Makes `tokens` the services of the class's constructor. */
export function nameServices(type: Class, tokens: readonly ServiceToken[]): void {
  if (hasMarks(type)) {
    throw new DefinitionError(`${showToken(type)} has both an inject list and parameters marked @inject. Keep one.`);
  }
  forbidMarks(type);
  recordServices(type, tokens as readonly InjectionToken[]);
}
