import { Assert } from '../../../lang/Assert.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { NullRoleHierarchy } from '../../access/hierarchicalroles/NullRoleHierarchy.js';
import type { RoleHierarchy } from '../../access/hierarchicalroles/RoleHierarchy.js';
import type { Authentication } from '../../core/Authentication.js';
import { SimpleGrantedAuthority } from '../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { AuthorityAuthorizationDecision } from '../AuthorityAuthorizationDecision.js';

export const NO_HIERARCHY: RoleHierarchy = new NullRoleHierarchy();

/** What the caller holds, directly or by implication. */
export function reachableAuthorities(authentication: Authentication, hierarchy: RoleHierarchy): readonly GrantedAuthority[] {
  const reachable = hierarchy.getReachableGrantedAuthorities(authentication.getAuthorities());
  return requireSync(reachable, hierarchy, 'getReachableGrantedAuthorities');
}

export function holdsAny(
  authentication: Authentication | null,
  wanted: ReadonlySet<string | null>,
  hierarchy: RoleHierarchy,
): boolean {
  if (authentication == null) return false;
  for (const authority of reachableAuthorities(authentication, hierarchy)) if (wanted.has(authority.getAuthority())) return true;
  return false;
}

export function authorityDecision(granted: boolean, names: Iterable<string>): AuthorityAuthorizationDecision {
  return new AuthorityAuthorizationDecision(
    granted,
    Array.from(names, (name) => new SimpleGrantedAuthority(name)),
  );
}

/** The names that a rule was given, which must be at least one. */
export function requireNames(names: readonly string[]): readonly string[] {
  Assert.notEmpty(names, 'A rule needs at least one role or authority');
  for (const name of names) Assert.hasText(name, 'The name of a role or authority must be text that is not empty');
  return names;
}

export function withPrefix(prefix: string, roles: readonly string[]): string[] {
  Assert.notNull(prefix, 'The role prefix must be text; pass "" for none');
  return requireNames(roles).map((role) => {
    Assert.isTrue(
      prefix === '' || !role.startsWith(prefix),
      `The role "${role}" would be checked as "${prefix}${role}". Leave out "${prefix}", or check it as an authority.`,
    );
    return prefix + role;
  });
}

/** A rule as it is written: `name('a', 'b')`. */
export function describeCall(name: string, values: Iterable<string>): string {
  return `${name}(${Array.from(values, (value) => `'${value}'`).join(', ')})`;
}
