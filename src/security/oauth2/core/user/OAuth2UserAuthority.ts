import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { sealClaims } from '../internal/claimValues.js';
import { sameClaims } from './internal/sameClaims.js';

/** The authority `OAUTH2_USER`. It carries the user's attributes, for a GrantedAuthoritiesMapper to read. */
@Implements(GrantedAuthority)
export class OAuth2UserAuthority implements GrantedAuthority {
  readonly #authority: string;
  readonly #attributes: ReadonlyMap<string, unknown>;
  readonly #userNameAttributeName: string | null;

  constructor(attributes: MapLike<unknown>, userNameAttributeName?: string | null);
  constructor(authority: string, attributes: MapLike<unknown>, userNameAttributeName?: string | null);
  constructor(...args: unknown[]) {
    const full = typeof args[0] === 'string' ? args : ['OAUTH2_USER', ...args];
    const [authority, attributes, userNameAttributeName = null] = full as [string, MapLike<unknown>, string?];
    Assert.hasText(authority, 'An authority needs some text, such as "OAUTH2_USER"');
    Assert.notEmpty(attributes, 'A user authority needs at least one attribute');
    this.#authority = authority;
    this.#attributes = sealClaims(attributes);
    this.#userNameAttributeName = userNameAttributeName;
  }

  getAuthority(): string {
    return this.#authority;
  }

  getAttributes(): ReadonlyMap<string, unknown> {
    return this.#attributes;
  }

  getUserNameAttributeName(): string | null {
    return this.#userNameAttributeName;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof OAuth2UserAuthority &&
      other.constructor === this.constructor &&
      this.getAuthority() === other.getAuthority() &&
      sameClaims(this.getAttributes(), other.getAttributes())
    );
  }

  toString(): string {
    return this.getAuthority();
  }

  toJSON(): object {
    return { authority: this.getAuthority(), attributes: Object.fromEntries(this.getAttributes()) };
  }
}
