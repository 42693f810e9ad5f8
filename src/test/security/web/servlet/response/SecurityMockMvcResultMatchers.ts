import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Consumer } from '../../../../../lang/Functions.js';
import { AnonymousAuthenticationToken } from '../../../../../security/authentication/AnonymousAuthenticationToken.js';
import type { Authentication } from '../../../../../security/core/Authentication.js';
import type { GrantedAuthority } from '../../../../../security/core/GrantedAuthority.js';
import type { SecurityContext } from '../../../../../security/core/context/SecurityContext.js';
import { toAuthorities } from '../../../../../security/core/internal/authorityLists.js';
import { check, fail } from '../../../../internal/expectations.js';
import type { MvcResult } from '../../../../web/servlet/MvcResult.js';
import type { ResultMatcher } from '../../../../web/servlet/ResultMatcher.js';
import { storedContextOf } from '../../../internal/testRepositories.js';
import { type Authorities } from '../../../internal/users.js';

const loadContext = (result: MvcResult): Promise<SecurityContext> => storedContextOf(result.getRequest(), result.getResponse());
const isUser = (found: Authentication | null): found is Authentication =>
  found?.isAuthenticated() === true && !(found instanceof AnonymousAuthenticationToken);
const sorted = (authorities: Iterable<GrantedAuthority>): string[] =>
  [...new Set([...authorities].map((each) => each.getAuthority() ?? ''))].sort();

/** Expects that the request ended with a user. */
export const authenticated = (): SecurityMockMvcResultMatchers.AuthenticatedMatcher =>
  new SecurityMockMvcResultMatchers.AuthenticatedMatcher();

/** Expects that the request ended with no user, or the anonymous one. */
export function unauthenticated(): ResultMatcher {
  return {
    async match(result) {
      const found = (await loadContext(result)).getAuthentication();
      if (found && !(found instanceof AnonymousAuthenticationToken)) fail('The user', null, found.getName(), 'none');
    },
  };
}

/** Expectations of who is logged in; also exported by name. */
export class SecurityMockMvcResultMatchers {
  static readonly authenticated: typeof authenticated = authenticated;
  static readonly unauthenticated: typeof unauthenticated = unauthenticated;
}

export namespace SecurityMockMvcResultMatchers {
  /** See `authenticated()`. */
  export class AuthenticatedMatcher implements ResultMatcher {
    readonly #checks: ((found: Authentication, context: SecurityContext) => unknown)[] = [];

    async match(result: MvcResult): Promise<void> {
      const context = await this.load(result);
      const found = context.getAuthentication();
      if (!isUser(found)) fail('The user', 'a user', null, 'one who is authenticated');
      for (const each of this.#checks) await each(found, context);
    }

    /** One to equal, or a function that makes assertions of its own. */
    withAuthentication(expected: Authentication | Consumer<Authentication>): this {
      return this.#add(async (found) => {
        if (typeof expected !== 'function') check('The Authentication', expected, found);
        else if ((await expected(found)) === false) fail('The Authentication', expected, found);
      });
    }

    withUsername(expected: string): this {
      return this.withAuthenticationName(expected);
    }

    withAuthenticationName(expected: string): this {
      return this.#add((found) => check("The user's name", expected, found.getName()));
    }

    withSecurityContext(expected: SecurityContext): this {
      return this.#add((_found, context) => check('The SecurityContext', expected, context));
    }

    withAuthenticationPrincipal(expected: unknown): this {
      return this.#add((found) => check('The principal', expected, found.getPrincipal()));
    }

    /** Exactly these, in any order. A password login also grants `FACTOR_PASSWORD`. */
    withAuthorities(...expected: Authorities): this {
      return this.#add((found) => check('The authorities', sorted(toAuthorities(expected)), sorted(found.getAuthorities())));
    }

    /** Exactly these roles. Authorities without the prefix, `ROLE_` by default, are ignored. */
    withRoles(...given: string[] | [rolePrefix: string, roles: readonly string[]]): this {
      const [prefix, roles] = (Array.isArray(given[1]) ? given : ['ROLE_', given]) as [string, string[]];
      const expected = sorted(toAuthorities(roles.map((role) => prefix + role)));
      return this.#add((found) =>
        check(
          'The roles',
          expected,
          sorted(found.getAuthorities()).filter((name) => name.startsWith(prefix)),
        ),
      );
    }

    protected load(result: MvcResult): Awaitable<SecurityContext> {
      return loadContext(result);
    }

    #add(each: (found: Authentication, context: SecurityContext) => unknown): this {
      this.#checks.push(each);
      return this;
    }
  }
}
