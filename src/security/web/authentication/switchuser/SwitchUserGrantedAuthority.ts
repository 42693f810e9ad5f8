import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { areEqual } from '../../../../lang/internal/collections.js';
import type { Authentication } from '../../../core/Authentication.js';
import { GrantedAuthority } from '../../../core/GrantedAuthority.js';

/** Marks a switched user, and holds the Authentication to return to. */
@Implements(GrantedAuthority)
export class SwitchUserGrantedAuthority implements GrantedAuthority {
  readonly #role: string;
  readonly #source: Authentication;

  constructor(role: string, source: Authentication) {
    Assert.isTrue(role != null && source != null, 'SwitchUserGrantedAuthority needs a role and the original Authentication');
    this.#role = role;
    this.#source = source;
  }

  /** Who the user was before the switch. */
  getSource(): Authentication {
    return this.#source;
  }

  getAuthority(): string {
    return this.#role;
  }

  equals(other: unknown): boolean {
    return other instanceof SwitchUserGrantedAuthority && this.#role === other.#role && areEqual(this.#source, other.#source);
  }

  toString(): string {
    return `${this.#role} (switched from ${this.#source.getName()})`;
  }
}
