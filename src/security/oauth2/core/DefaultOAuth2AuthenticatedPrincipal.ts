import { Assert } from '../../../lang/Assert.js';
import type { MapLike } from '../../../lang/MapLike.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { copyAuthorities } from '../../core/internal/authorityLists.js';
import { type Claims, claimToText, sealClaims } from './internal/claimValues.js';
import { OAuth2AuthenticatedPrincipal } from './OAuth2AuthenticatedPrincipal.js';

type Attributes = MapLike<unknown>;
type Authorities = Iterable<GrantedAuthority> | null;

/** A principal of fixed attributes. Its name defaults to `sub`, and is empty without one. */
export class DefaultOAuth2AuthenticatedPrincipal extends OAuth2AuthenticatedPrincipal {
  readonly #name: string;
  readonly #attributes: Claims;
  readonly #authorities: readonly GrantedAuthority[];

  constructor(
    ...given:
      [attributes: Attributes, authorities: Authorities] | [name: string | null, attributes: Attributes, authorities: Authorities]
  ) {
    super();
    const [name, attributes, authorities] = given.length === 3 ? given : [null, ...given];
    Assert.notEmpty(attributes, 'A principal needs at least one attribute');
    this.#attributes = sealClaims(attributes);
    this.#authorities = Object.freeze(copyAuthorities(authorities ?? []));
    this.#name = name ?? claimToText(this.#attributes.get('sub') ?? '');
  }

  getAttributes(): ReadonlyMap<string, unknown> {
    return this.#attributes;
  }

  getAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  getName(): string {
    return this.#name;
  }
}
