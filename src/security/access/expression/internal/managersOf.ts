import type { AuthorizationManagerFactory } from '../../../authorization/AuthorizationManagerFactory.js';
import { DefaultAuthorizationManagerFactory } from '../../../authorization/DefaultAuthorizationManagerFactory.js';
import { completeFactory } from '../../../authorization/internal/completeFactory.js';

export const DEFAULT_FACTORY: AuthorizationManagerFactory = new DefaultAuthorizationManagerFactory();

const completed = new WeakMap<object, unknown>();

/** `completeFactory`, remembered, since a root is made for each evaluation. */
export function managersOf<T>(factory: AuthorizationManagerFactory<T>): Required<AuthorizationManagerFactory<T>> {
  if (!completed.has(factory)) completed.set(factory, completeFactory(factory));
  return completed.get(factory) as Required<AuthorizationManagerFactory<T>>;
}
