import { Assert } from '../../../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { required } from '../../../../web/internal/required.js';
import type { OAuth2Token } from '../../../core/OAuth2Token.js';

type Authorities = Iterable<GrantedAuthority> | null;
type TokenBuilder<T extends OAuth2Token> = AbstractOAuth2TokenAuthenticationToken.AbstractOAuth2TokenAuthenticationBuilder<T>;

/** The base of logins by token. The principal and the credentials default to the token. */
export abstract class AbstractOAuth2TokenAuthenticationToken<
  T extends OAuth2Token = OAuth2Token,
> extends AbstractAuthenticationToken {
  readonly #token: T;
  readonly #principal: unknown;
  readonly #credentials: unknown;

  protected constructor(source: T | TokenBuilder<T>, authorities?: Authorities);
  protected constructor(source: T | TokenBuilder<T>, principal: unknown, credentials: unknown, authorities: Authorities);
  protected constructor(source: T | TokenBuilder<T>, ...rest: unknown[]) {
    const built = source instanceof AbstractOAuth2TokenAuthenticationToken.AbstractOAuth2TokenAuthenticationBuilder;
    super(built ? source : ((rest.at(-1) ?? null) as Authorities));
    const parts = built
      ? source.parts()
      : { token: source, principal: rest.length > 1 ? rest[0] : source, credentials: rest.length > 1 ? rest[1] : source };
    Assert.isTrue(parts.token != null && parts.principal != null, 'A login by token needs a token and a principal');
    this.#token = parts.token;
    this.#principal = parts.principal;
    this.#credentials = parts.credentials;
  }

  /** The claims of a JWT, or the attributes that introspection gave. */
  abstract getTokenAttributes(): ReadonlyMap<string, unknown>;

  getPrincipal(): unknown {
    return this.#principal;
  }

  getCredentials(): unknown {
    return this.#credentials;
  }

  getToken(): T {
    return this.#token;
  }
}

export namespace AbstractOAuth2TokenAuthenticationToken {
  /** The base of their builders. */
  export abstract class AbstractOAuth2TokenAuthenticationBuilder<T extends OAuth2Token>
    extends AbstractAuthenticationToken.AbstractAuthenticationBuilder
  {
    readonly #parts: { token: T; principal: unknown; credentials: unknown };

    constructor(source: AbstractOAuth2TokenAuthenticationToken<T>) {
      super(source);
      this.#parts = { token: source.getToken(), principal: source.getPrincipal(), credentials: source.getCredentials() };
    }

    principal(principal: unknown): this {
      this.#parts.principal = required(principal, 'principal');
      return this;
    }

    credentials(credentials: unknown): this {
      this.#parts.credentials = required(credentials, 'credential');
      return this;
    }

    token(token: T): this {
      this.#parts.token = required(token, 'token');
      return this;
    }

    /** @internal */
    parts(): { token: T; principal: unknown; credentials: unknown } {
      return this.#parts;
    }
  }
}
