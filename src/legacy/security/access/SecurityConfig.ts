import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { ConfigAttribute } from './ConfigAttribute.js';

/**
 * A ConfigAttribute that is plain text.
 * @deprecated Use an AuthorizationManager, such as AuthorityAuthorizationManager.
 */
@Implements(ConfigAttribute)
export class SecurityConfig implements ConfigAttribute {
  readonly #attribute: string;

  constructor(attribute: string) {
    Assert.hasText(attribute, 'A SecurityConfig needs text, such as "ROLE_USER"');
    this.#attribute = attribute;
  }

  static createListFromCommaDelimitedString(access: string): ConfigAttribute[] {
    return SecurityConfig.createList(...StringUtils.commaDelimitedListToStringArray(access));
  }

  /** White space around each is dropped. */
  static createList(...attributeNames: string[]): ConfigAttribute[] {
    Assert.noNullElements(attributeNames, 'createList was given null for an attribute');
    return attributeNames.map((name) => new SecurityConfig(name.trim()));
  }

  getAttribute(): string {
    return this.#attribute;
  }

  equals(other: unknown): boolean {
    return other instanceof ConfigAttribute && other.getAttribute() === this.#attribute;
  }

  toString(): string {
    return this.#attribute;
  }
}
