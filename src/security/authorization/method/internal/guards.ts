// How a call reaches its checks. A decorated method is replaced, on its class, by one that looks up the guard of the instance.
// The checks belong to the instance, and so to its application; `this` is always the real object.
import { types } from 'node:util';
import { Creation } from '../../../../context/internal/Creation.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import { isInstance } from '../../../../lang/internal/interfaces.js';
import { classOf } from '../../../../lang/internal/objects.js';
import { describeMethod, type MethodName } from './rules.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Runs the checks around the method. */
export type Interception = (bean: object, method: Method, args: unknown[]) => unknown;

export interface Guard {
  /** What enforces the rules; null where a test has turned them off. */
  readonly owner: object | null;
  readonly interceptions: ReadonlyMap<MethodName, Interception>;
}

const guards = new WeakMap<object, Guard>();
/** Each stand-in, with the method behind it. */
const gates = new WeakMap<Method, Method>();

export const guardOf = (bean: object): Guard | undefined => guards.get(bean);

/** Whether the method is known to give a promise before it is called. */
export function returnsPromise(prototype: object, name: MethodName): boolean {
  const method = Reflect.get(prototype, name) as Method;
  // SWC's metadata calls an async generator a Promise.
  if (types.isGeneratorFunction(gates.get(method) ?? method)) return false;
  return isAsync(method) || Reflect.getOwnMetadata('design:returntype', prototype, name) === Promise;
}

const isAsync = (method: unknown): boolean => types.isAsyncFunction(method) && !types.isGeneratorFunction(method);

/** What stands in for a decorated method on its class. */
export function gateFor(type: Class, name: MethodName, method: Method): Method {
  if (gates.has(method)) return method;
  const gate = imitate(method, function (this: unknown, ...args) {
    const guard = guards.get(this as object);
    if (!guard) {
      Assert.state(isBeingMade(this), () => notABean(type, name, this));
      return method.apply(this, args);
    }
    // Reached through `super` or another decorator's wrapper, the call has been checked already.
    const isEntry = Reflect.get(Object.getPrototypeOf(this) as object, name) === gate;
    const interception = isEntry ? guard.interceptions.get(name) : undefined;
    return interception ? interception(this as object, method, args) : method.apply(this, args);
  });
  gates.set(gate, method);
  return gate;
}

/** Puts the bean under the guard. A method whose class has no gate for it gets one on the instance. */
export function installGuard(bean: object, guard: Guard): void {
  guards.set(bean, guard);
  for (const name of guard.interceptions.keys()) {
    const method = Reflect.get(bean, name) as Method;
    if (typeof method !== 'function' || gates.has(method)) continue;
    const value = imitate(method, (...args) => {
      const interception = guards.get(bean)?.interceptions.get(name);
      return interception ? interception(bean, method, args) : method.apply(bean, args);
    });
    gates.set(value, method);
    Assert.state(
      Reflect.defineProperty(bean, name, { value, writable: true, configurable: true }),
      () =>
        `${describeMethod(classOf(bean), name)} cannot be secured, since the bean is frozen or sealed. Decorate the method itself.`,
    );
  }
}

/** Gives the stand-in the method's name, length and `async`, which the context and MVC go by. */
function imitate(method: Method, call: Method): Method {
  const standIn = !isAsync(method)
    ? call
    : async function (this: unknown, ...args: unknown[]): Promise<unknown> {
        return await call.apply(this, args);
      };
  return Object.defineProperties(standIn, { name: { value: method.name }, length: { value: method.length } });
}

/** Constructors, setters and init methods run before any rule applies, as in Spring. */
function isBeingMade(instance: unknown): boolean {
  const creation = Creation.current();
  if (!creation) return false;
  return creation.instance === null
    ? isInstance(creation.record?.declaredType ?? Object, instance)
    : creation.instance === instance;
}

function notABean(type: Class, name: MethodName, instance: unknown): string {
  const cause = isInstance(type, instance)
    ? 'this instance is not a bean of an application with @EnableMethodSecurity. Take it from the context; in a unit test, ' +
      "pass it to withoutMethodSecurity() of 'vernal/test'"
    : 'it was called apart from its bean. Call it on the bean, or bind it';
  return `${describeMethod(type, name)} has a security rule that nothing can check: ${cause}.`;
}
