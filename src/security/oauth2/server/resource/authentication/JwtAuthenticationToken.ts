import { Assert } from '../../../../../lang/Assert.js';
import { AuthenticatedPrincipal } from '../../../../core/AuthenticatedPrincipal.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { Transient } from '../../../../core/Transient.js';
import { Jwt } from '../../../jwt/Jwt.js';
import { AbstractOAuth2TokenAuthenticationToken } from './AbstractOAuth2TokenAuthenticationToken.js';

type Authorities = Iterable<GrantedAuthority> | null;

/** A login by JWT, which is never kept in a session. Given authorities, it is authenticated. The name defaults to `sub`. */
@Transient
export class JwtAuthenticationToken extends AbstractOAuth2TokenAuthenticationToken<Jwt> {
  readonly #name: string;

  constructor(source: Jwt | JwtAuthenticationToken.Builder);
  constructor(jwt: Jwt, authorities: Authorities, name?: string | null);
  constructor(jwt: Jwt, principal: unknown, authorities: Authorities);
  constructor(source: Jwt | JwtAuthenticationToken.Builder, second?: unknown, third?: string | Authorities) {
    const hasPrincipal = typeof third === 'object' && (third !== null || !(second === null || Symbol.iterator in Object(second)));
    super(source, hasPrincipal ? second : source, source, (hasPrincipal ? third : (second ?? null)) as Authorities);
    if (source instanceof JwtAuthenticationToken.Builder) {
      this.#name = source.chosenName();
      return;
    }
    if (second !== undefined) this.setAuthenticated(true);
    if (typeof third === 'string') this.#name = third;
    else this.#name = (hasPrincipal && second instanceof AuthenticatedPrincipal ? second.getName() : source.getSubject()) ?? '';
  }

  getTokenAttributes(): ReadonlyMap<string, unknown> {
    return this.getToken().getClaims();
  }

  override getName(): string {
    return this.#name;
  }

  toBuilder(): JwtAuthenticationToken.Builder {
    return new JwtAuthenticationToken.Builder(this);
  }
}

export namespace JwtAuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends AbstractOAuth2TokenAuthenticationToken.AbstractOAuth2TokenAuthenticationBuilder<Jwt> {
    #name: string;

    constructor(source: JwtAuthenticationToken) {
      super(source);
      this.#name = source.getName();
    }

    /** The same as `token`. */
    override principal(principal: unknown): this {
      Assert.isInstanceOf(Jwt, principal);
      return this.token(principal);
    }

    /** The same as `token`. */
    override credentials(credentials: unknown): this {
      return this.principal(credentials);
    }

    /** Also becomes the principal and the credentials. */
    override token(token: Jwt): this {
      super.principal(token);
      super.credentials(token);
      return super.token(token);
    }

    name(name: string): this {
      this.#name = name;
      return this;
    }

    build(): JwtAuthenticationToken {
      return new JwtAuthenticationToken(this);
    }

    /** @internal */
    chosenName(): string {
      return this.#name;
    }
  }
}
