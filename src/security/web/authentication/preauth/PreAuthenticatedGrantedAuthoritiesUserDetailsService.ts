import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { Authentication } from '../../../core/Authentication.js';
import { GrantedAuthoritiesContainer } from '../../../core/authority/GrantedAuthoritiesContainer.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { AuthenticationUserDetailsService } from '../../../core/userdetails/AuthenticationUserDetailsService.js';
import { User } from '../../../core/userdetails/User.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';
import type { PreAuthenticatedAuthenticationToken } from './PreAuthenticatedAuthenticationToken.js';

/** Makes a user from the token alone, with the authorities that its details hold. */
@Implements(AuthenticationUserDetailsService)
export class PreAuthenticatedGrantedAuthoritiesUserDetailsService implements AuthenticationUserDetailsService<PreAuthenticatedAuthenticationToken> {
  loadUserDetails(token: PreAuthenticatedAuthenticationToken): Awaitable<UserDetails> {
    const details = token.getDetails();
    Assert.isInstanceOf(
      GrantedAuthoritiesContainer,
      details,
      "The token's details must hold authorities; give the filter a details source that adds them",
    );
    return this.createUserDetails(token, [...details.getGrantedAuthorities()]);
  }

  protected createUserDetails(token: Authentication, authorities: readonly GrantedAuthority[]): Awaitable<UserDetails> {
    return new User(token.getName(), 'N/A', authorities);
  }
}
