import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { Implements } from '../../../../lang/Implements.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import type { GrantedAuthority } from '../../../../security/core/GrantedAuthority.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { voteOnAny } from './internal/votes.js';

/**
 * Votes on attributes that start with the role prefix: it grants if the caller holds any of them.
 * @deprecated Use AuthorityAuthorizationManager.
 */
@Implements(AccessDecisionVoter)
export class RoleVoter implements AccessDecisionVoter {
  #rolePrefix = 'ROLE_';

  getRolePrefix(): string {
    return this.#rolePrefix;
  }

  /** `ROLE_` by default. With an empty one, it votes on every attribute. */
  setRolePrefix(rolePrefix: string): void {
    Assert.notNull(rolePrefix, 'setRolePrefix needs a prefix; pass "" for none');
    this.#rolePrefix = rolePrefix;
  }

  supports(subject: ConfigAttribute | Class): boolean {
    return typeof subject === 'function' || subject.getAttribute()?.startsWith(this.getRolePrefix()) === true;
  }

  vote(authentication: Authentication | null, _object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<number> {
    if (authentication == null) return AccessDecisionVoter.ACCESS_DENIED;
    const held = this.extractAuthorities(authentication);
    return voteOnAny(this, attributes, (role) => role !== null && held.some((authority) => authority.getAuthority() === role));
  }

  protected extractAuthorities(authentication: Authentication): readonly GrantedAuthority[] {
    return authentication.getAuthorities();
  }
}
