import { Assert } from '../../../../lang/Assert.js';
import { areEqual } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { copyAuthorities } from '../../../core/internal/authorityLists.js';
import { textOfValue } from '../../../core/internal/principals.js';
import { claimToText, sealClaims } from '../internal/claimValues.js';
import { sameClaims } from './internal/sameClaims.js';
import { OAuth2User } from './OAuth2User.js';

/** A user whose name is one of the attributes. Authorities are sorted by their text, each once. */
export class DefaultOAuth2User extends OAuth2User {
  readonly #authorities: readonly GrantedAuthority[];
  readonly #attributes: ReadonlyMap<string, unknown>;
  readonly #nameAttributeKey: string;

  constructor(authorities: Iterable<GrantedAuthority> | null, attributes: MapLike<unknown>, nameAttributeKey: string) {
    super();
    Assert.notEmpty(attributes, 'A user needs at least one attribute');
    Assert.hasText(nameAttributeKey, 'A user needs the key of the attribute that is its name');
    this.#attributes = sealClaims(attributes);
    Assert.notNull(this.#attributes.get(nameAttributeKey), `The user has no attribute "${nameAttributeKey}" to be its name`);
    this.#nameAttributeKey = nameAttributeKey;
    const byText = new Map<string, GrantedAuthority>();
    for (const each of copyAuthorities(authorities ?? []).reverse()) byText.set(each.getAuthority() ?? '', each);
    this.#authorities = Object.freeze([...byText].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, each]) => each));
  }

  getName(): string {
    return claimToText(this.#attributes.get(this.#nameAttributeKey));
  }

  getAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  getAttributes(): ReadonlyMap<string, unknown> {
    return this.#attributes;
  }

  /** @internal */
  getNameAttributeKey(): string {
    return this.#nameAttributeKey;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof DefaultOAuth2User &&
      other.constructor === this.constructor &&
      this.getName() === other.getName() &&
      areEqual(this.getAuthorities(), other.getAuthorities()) &&
      sameClaims(this.getAttributes(), other.getAttributes())
    );
  }

  /** Leaves out the attributes' values, which are personal data. */
  override toString(): string {
    const authorities = this.getAuthorities().map(textOfValue).join(', ');
    return `Name: [${this.getName()}], Granted Authorities: [${authorities}], User Attributes: [${[...this.#attributes.keys()].join(', ')}]`;
  }

  /** Holds no token. */
  toJSON(): object {
    return { name: this.getName(), authorities: this.getAuthorities(), attributes: Object.fromEntries(this.getAttributes()) };
  }
}
