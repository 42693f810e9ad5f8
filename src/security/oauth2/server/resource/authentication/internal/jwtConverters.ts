import type { Converter } from '../../../../../../context/core/convert/converter/Converter.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { AbstractAuthenticationToken } from '../../../../../authentication/AbstractAuthenticationToken.js';
import { AuthorityUtils } from '../../../../../core/authority/AuthorityUtils.js';
import { FactorGrantedAuthority } from '../../../../../core/authority/FactorGrantedAuthority.js';
import type { GrantedAuthority } from '../../../../../core/GrantedAuthority.js';
import { distinctAuthorities } from '../../../../../core/internal/authorityLists.js';
import type { Claims } from '../../../../core/internal/claimValues.js';
import { WithDefaults } from '../../../../core/internal/WithDefaults.js';
import { OAuth2AuthenticatedPrincipal } from '../../../../core/OAuth2AuthenticatedPrincipal.js';
import { Jwt } from '../../../../jwt/Jwt.js';

export type AuthoritiesConverter = Converter<Jwt, Awaitable<Iterable<GrantedAuthority> | null>>;
export type PrincipalConverter = Converter<Jwt, Awaitable<OAuth2AuthenticatedPrincipal>>;
export type LoginConverter = Converter<Jwt, Awaitable<AbstractAuthenticationToken>>;

/** The authorities of a login by token: the bearer factor and these, each once. */
export function withBearerFactor(...groups: (Iterable<GrantedAuthority> | null)[]): GrantedAuthority[] {
  const all: GrantedAuthority[] = [];
  for (const group of groups) for (const authority of group ?? []) all.push(authority);
  const distinct = all.length > 1 ? distinctAuthorities(all) : all;
  distinct.push(FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.BEARER_AUTHORITY));
  return distinct;
}

export interface JwtPrincipal extends OAuth2AuthenticatedPrincipal {}

/** The default principal, which serves code that expects either type. */
@WithDefaults(OAuth2AuthenticatedPrincipal)
export class JwtPrincipal extends Jwt {
  readonly #nameClaim: string;

  constructor(jwt: Jwt, nameClaim: string) {
    super(jwt.getTokenValue(), jwt.getIssuedAt(), jwt.getExpiresAt(), jwt.getHeaders(), jwt.getClaims());
    this.#nameClaim = nameClaim;
  }

  getName(): string {
    return this.getClaimAsString(this.#nameClaim) ?? '';
  }

  getAttributes(): Claims {
    return this.getClaims();
  }

  getAuthorities(): readonly GrantedAuthority[] {
    return AuthorityUtils.NO_AUTHORITIES;
  }
}
