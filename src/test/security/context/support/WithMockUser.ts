import { Assert } from '../../../../lang/Assert.js';
import { toAuthorities } from '../../../../security/core/internal/authorityLists.js';
import { User } from '../../../../security/core/userdetails/User.js';
import { authoritiesOfRoles, contextWith, tokenOf } from '../../internal/users.js';
import { type TestAnnotation, WithSecurityContext } from './WithSecurityContext.js';

/** The user of `WithMockUser`, who need not exist anywhere. */
export interface WithMockUserOptions {
  /** The same as `username`. */
  readonly value?: string;
  /** `user` by default. */
  readonly username?: string;
  /** `password` by default. */
  readonly password?: string;
  /** Without `ROLE_`. `USER` by default. */
  readonly roles?: string | readonly string[];
  /** Instead of roles. */
  readonly authorities?: string | readonly string[];
}

/**
 * Runs a test as a made-up user, whom both MockMvc's requests and direct calls of beans see.
 *
 * @example
 * ```ts
 * it('lets an administrator in', WithMockUser({ roles: 'ADMIN' }, async () => { ... }));
 * ```
 */
export const WithMockUser: TestAnnotation<WithMockUserOptions | string> = WithSecurityContext({
  factory({ value = 'user', username = value, password = 'password', roles, authorities }: WithMockUserOptions) {
    Assert.state(roles === undefined || authorities === undefined, 'WithMockUser takes roles or authorities, but not both');
    const granted = authorities === undefined ? authoritiesOfRoles([roles ?? 'USER'].flat()) : toAuthorities([authorities]);
    return contextWith(tokenOf(new User(username, password, granted)));
  },
});
