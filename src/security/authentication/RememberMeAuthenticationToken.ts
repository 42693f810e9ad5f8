import { Assert } from '../../lang/Assert.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { AbstractAuthenticationToken } from './AbstractAuthenticationToken.js';
import { keyHashOf } from './internal/keyHashOf.js';

/** A user who was recognised by a remember-me cookie. */
export class RememberMeAuthenticationToken extends AbstractAuthenticationToken {
  readonly #keyHash: number;
  readonly #principal: unknown;

  constructor(key: string, principal: unknown, authorities: Iterable<GrantedAuthority> | null);
  constructor(builder: RememberMeAuthenticationToken.Builder);
  constructor(
    key: string | RememberMeAuthenticationToken.Builder,
    principal?: unknown,
    authorities?: Iterable<GrantedAuthority> | null,
  ) {
    const built = key instanceof RememberMeAuthenticationToken.Builder;
    super(built ? key : (authorities ?? null));
    [this.#keyHash, this.#principal] = built ? key.identity() : [keyHashOf(key), principal];
    Assert.isTrue(this.#principal != null && this.#principal !== '', 'A remember-me token needs a principal');
    if (!built) super.setAuthenticated(true);
  }

  getCredentials(): unknown {
    return '';
  }

  getKeyHash(): number {
    return this.#keyHash;
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  toBuilder(): RememberMeAuthenticationToken.Builder {
    return new RememberMeAuthenticationToken.Builder(this);
  }

  override equals(other: unknown): boolean {
    return super.equals(other) && other instanceof RememberMeAuthenticationToken && this.getKeyHash() === other.getKeyHash();
  }
}

export namespace RememberMeAuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends AbstractAuthenticationToken.AbstractAuthenticationBuilder {
    #keyHash: number;
    #principal: unknown;

    constructor(token: RememberMeAuthenticationToken) {
      super(token);
      this.#keyHash = token.getKeyHash();
      this.#principal = token.getPrincipal();
    }

    principal(principal: unknown): this {
      Assert.notNull(principal, 'A principal is required');
      this.#principal = principal;
      return this;
    }

    key(key: string): this {
      this.#keyHash = keyHashOf(key);
      return this;
    }

    build(): RememberMeAuthenticationToken {
      return new RememberMeAuthenticationToken(this);
    }

    /** @internal */
    identity(): [keyHash: number, principal: unknown] {
      return [this.#keyHash, this.#principal];
    }
  }
}
