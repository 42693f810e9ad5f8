import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { GrantedAuthority } from '../GrantedAuthority.js';

/** An authority that is only its text. */
@Implements(GrantedAuthority)
export class SimpleGrantedAuthority implements GrantedAuthority {
  readonly #authority: string;

  constructor(authority: string) {
    Assert.hasText(authority, 'An authority needs some text, such as "ROLE_USER"');
    this.#authority = authority;
  }

  getAuthority(): string {
    return this.#authority;
  }

  equals(other: unknown): boolean {
    return other instanceof SimpleGrantedAuthority && this.#authority === other.getAuthority();
  }

  toString(): string {
    return this.#authority;
  }

  toJSON(): object {
    return { authority: this.#authority };
  }
}
