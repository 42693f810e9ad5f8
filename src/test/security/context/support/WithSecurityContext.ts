import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { isClass } from '../../../../lang/internal/interfaces.js';
import type { SecurityContext } from '../../../../security/core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../../../security/core/context/SecurityContextHolder.js';
import { TestSecurityContextHolder } from '../TestSecurityContextHolder.js';
import type { WithSecurityContextFactory } from './WithSecurityContextFactory.js';

/** A test's function, with whatever its runner passes. */
export type TestFunction = (...args: never[]) => unknown;

/** Stands for an annotation on a test: it wraps the test's function. Given attributes alone, it gives a wrapper to use again. */
export interface TestAnnotation<A> {
  <T extends TestFunction>(test: T): T;
  <T extends TestFunction>(attributes: A, test: T): T;
  (attributes?: A): <T extends TestFunction>(test: T) => T;
}

/**
 * Makes an annotation like `WithMockUser` from a factory: a class, an object or a function. A lone text stands for `{ value }`.
 *
 * @example
 * ```ts
 * const WithCustomer = WithSecurityContext({ factory: CustomerContextFactory });
 * it('shows the basket', WithCustomer({ name: 'Ann' }, async () => { ... }));
 * ```
 */
export function WithSecurityContext<A extends object>({
  factory,
}: {
  factory: (new () => WithSecurityContextFactory<A>) | Lambda<WithSecurityContextFactory<A>, 'createSecurityContext'>;
}): TestAnnotation<A | string> {
  const create = (attributes: A): Awaitable<SecurityContext> => {
    const maker = (isClass(factory) ? Reflect.construct(factory, []) : factory) as Lambda<
      WithSecurityContextFactory<A>,
      'createSecurityContext'
    >;
    return typeof maker === 'function' ? maker(attributes) : maker.createSecurityContext(attributes);
  };
  const wrap = (attributes: A, test: unknown): TestFunction => {
    Assert.isTrue(
      typeof test === 'function' && !isClass(test),
      "It wraps a test's function: it('...', WithMockUser(async () => { ... }))",
    );
    function wrapped(this: unknown, ...args: unknown[]): unknown {
      return SecurityContextHolder.runAs(null, () =>
        andThen(create(attributes), (context) => {
          TestSecurityContextHolder.setContext(context);
          return Reflect.apply(test as TestFunction, this, args) as unknown;
        }),
      );
    }
    // Runners tell by the length whether a test takes a callback.
    return Object.defineProperty(wrapped, 'length', { value: test.length });
  };
  return ((first: unknown = {}, test?: unknown) => {
    if (typeof first === 'function') return wrap({} as A, first);
    const attributes = (typeof first === 'string' ? { value: first } : first) as A;
    return test === undefined ? (later: unknown) => wrap(attributes, later) : wrap(attributes, test);
  }) as TestAnnotation<A | string>;
}
