import { setTimeout } from 'node:timers/promises';
import {
  AnyRequestMatcher,
  DaoAuthenticationProvider,
  DefaultSecurityFilterChain,
  FilterChainProxy,
  FilterInvocation,
  type HttpServletRequest,
  HttpSessionSecurityContextRepository,
  ProviderManager,
  SecurityContextHolderFilter,
} from 'vernal';
import { filteredSites } from './filteredSite.js';
import { currentName, usersOf } from './principals.js';

/** Like `filteredSites`, with the filters in a FilterChainProxy that loads the user from the session. By default it names the user. */
export function securedSites() {
  const start = filteredSites();
  return (...[filters, handler = currentName, contextPath]: Parameters<typeof start>) => {
    const holder = new SecurityContextHolderFilter(new HttpSessionSecurityContextRepository());
    return start(
      [new FilterChainProxy(new DefaultSecurityFilterChain(AnyRequestMatcher.INSTANCE, holder, filters))],
      handler,
      contextPath,
    );
  };
}

/** Knows alice, bob and locked, whose password is "secret". */
export const passwords = () =>
  new ProviderManager(new DaoAuthenticationProvider({ loadUserByUsername: usersOf('alice', 'bob', 'locked') }));

export const storeIsDown = () =>
  new ProviderManager(
    new DaoAuthenticationProvider({ loadUserByUsername: () => Promise.reject(new Error('connection refused')) }),
  );

export const form = (username = 'alice', password = 'secret') => ({
  body: new URLSearchParams({ username, password }).toString(),
});

export const basic = (credentials = 'alice:secret', encoding: BufferEncoding = 'utf8') => ({
  headers: { authorization: `Basic ${Buffer.from(credentials, encoding).toString('base64')}` },
});

/** A wait that is long enough to show whether it was awaited. */
export const later = () => setTimeout(2);

/** A request that needs no server, such as 'GET /a?b'. The overrides replace its methods. */
export function requestTo(line: string, overrides: Partial<HttpServletRequest> = {}): HttpServletRequest {
  const [method, target] = line.split(' ');
  const [path, query = null] = target.split('?');
  return Object.assign(new FilterInvocation('', path, null, query, method).getRequest(), overrides);
}
