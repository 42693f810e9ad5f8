import { Assert } from '../../../lang/Assert.js';
import { AnonymousAuthenticationToken } from '../../../security/authentication/AnonymousAuthenticationToken.js';
import { UsernamePasswordAuthenticationToken } from '../../../security/authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../security/core/Authentication.js';
import type { GrantedAuthority } from '../../../security/core/GrantedAuthority.js';
import { AuthorityUtils } from '../../../security/core/authority/AuthorityUtils.js';
import type { SecurityContext } from '../../../security/core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../../security/core/context/SecurityContextHolder.js';
import { toAuthorities } from '../../../security/core/internal/authorityLists.js';
import type { UserDetails } from '../../../security/core/userdetails/UserDetails.js';

export function contextWith(authentication: Authentication | null): SecurityContext {
  const context = SecurityContextHolder.createEmptyContext();
  context.setAuthentication(authentication);
  return context;
}

export const tokenOf = (user: UserDetails): Authentication =>
  UsernamePasswordAuthenticationToken.authenticated(user, user.getPassword(), user.getAuthorities());

export const anonymousToken = (): Authentication =>
  new AnonymousAuthenticationToken('key', 'anonymous', AuthorityUtils.createAuthorityList('ROLE_ANONYMOUS'));

/** Authorities as objects or by name, one by one or in lists. */
export type Authorities = readonly (GrantedAuthority | string | Iterable<GrantedAuthority | string>)[];

export function authoritiesOfRoles(roles: readonly string[]): GrantedAuthority[] {
  for (const role of roles)
    Assert.isTrue(!role.startsWith('ROLE_'), `The role ${role} must be given without ROLE_, which is added to it`);
  return toAuthorities(roles.map((role) => `ROLE_${role}`));
}
