import { AuthorizationManager } from '../AuthorizationManager.js';
import type { AuthorizationManagerFactory } from '../AuthorizationManagerFactory.js';
import { DefaultAuthorizationManagerFactory } from '../DefaultAuthorizationManagerFactory.js';

type Complete<T> = Required<AuthorizationManagerFactory<T>>;

/** The factory, with Java's default for each method that it leaves out. */
export function completeFactory<T>(factory: AuthorizationManagerFactory<T>): Complete<T> {
  const defaults = new DefaultAuthorizationManagerFactory<T>();
  const method =
    (name: keyof Complete<T>, otherwise = name) =>
    (...names: string[]): AuthorizationManager<T> => {
      const own = factory[name] ?? factory[otherwise];
      const made = Reflect.apply(own ?? defaults[name], own ? factory : defaults, names) as AuthorizationManager<T>;
      return AuthorizationManager.of(made);
    };
  return {
    permitAll: method('permitAll'),
    denyAll: method('denyAll'),
    hasRole: method('hasRole', 'hasAnyRole'),
    hasAnyRole: method('hasAnyRole'),
    hasAllRoles: method('hasAllRoles'),
    hasAuthority: method('hasAuthority', 'hasAnyAuthority'),
    hasAnyAuthority: method('hasAnyAuthority'),
    hasAllAuthorities: method('hasAllAuthorities'),
    authenticated: method('authenticated'),
    fullyAuthenticated: method('fullyAuthenticated'),
    rememberMe: method('rememberMe'),
    anonymous: method('anonymous'),
  };
}
