import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';

/** A decision that names the authorities which it turned on. */
export class AuthorityAuthorizationDecision extends AuthorizationDecision {
  readonly #authorities: readonly GrantedAuthority[];

  constructor(granted: boolean, authorities: Iterable<GrantedAuthority>) {
    super(granted);
    this.#authorities = Object.freeze([...authorities]);
  }

  getAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  override toString(): string {
    const names = this.#authorities.map((authority) => authority.getAuthority());
    return `${this.constructor.name} [granted=${this.isGranted()}, authorities=[${names.join(', ')}]]`;
  }
}
