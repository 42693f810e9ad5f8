import type { Supplier } from '../../../../lang/Functions.js';
import type { Authentication } from '../../../core/Authentication.js';

const suppliers = new WeakMap<object, Supplier<Authentication>>();

/** The user or, when there is none, a stand-in that fails as the supplier did once it is used. */
export function lazyAuthentication(supplier: Supplier<Authentication>): Authentication {
  let failure: unknown;
  try {
    return supplier();
  } catch (caught) {
    failure = caught;
  }
  const fail = (): never => {
    throw failure;
  };
  const absent = new Proxy({}, { get: fail }) as Authentication;
  suppliers.set(absent, fail);
  return absent;
}

/** Undoes `lazyAuthentication`, so that an expression never holds the stand-in. */
export function supplierOf(authentication: Supplier<Authentication> | Authentication): Supplier<Authentication> {
  return typeof authentication === 'function' ? authentication : (suppliers.get(authentication) ?? (() => authentication));
}
