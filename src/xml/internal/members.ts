// The only way from a name in a file to a method or static member. What every object or function has is out of reach.
import { Assert } from '../../lang/Assert.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { nearest, quoted } from './nearest.js';

const isOffLimits = (name: string): boolean => ['__proto__', 'constructor', 'prototype', 'caller', 'arguments'].includes(name);

export function memberNames(target: object): string[] {
  return lineageOf(target).flatMap((each) => Object.getOwnPropertyNames(each).filter((name) => !isOffLimits(name)));
}

/** Undefined if there is none. Getters are not run. */
export function memberOf(target: object, name: string): unknown {
  if (isOffLimits(name)) return undefined;
  return lineageOf(target)
    .map((each) => Object.getOwnPropertyDescriptor(each, name))
    .find(Boolean)?.value;
}

export function methodOf(target: object, name: string, owner: string): (...args: unknown[]) => unknown {
  const method = memberOf(target, name);
  const methods = (): string[] => memberNames(target).filter((each) => typeof memberOf(target, each) === 'function');
  Assert.isTrue(typeof method === 'function', () => `${owner} has no method ${quoted(name)}.${nearest(name, methods())}`);
  return method as (...args: unknown[]) => unknown;
}
