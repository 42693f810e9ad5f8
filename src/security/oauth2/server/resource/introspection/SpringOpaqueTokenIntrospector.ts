import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Consumer, Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import { SimpleGrantedAuthority } from '../../../../core/authority/SimpleGrantedAuthority.js';
import { required } from '../../../../web/internal/required.js';
import { ClaimTypeConverter } from '../../../core/converter/ClaimTypeConverter.js';
import { basicClientAuthorization, callServer, jsonOfAnswer, requireServerUrl } from '../../../core/internal/callServer.js';
import { type Claims, claimToInstant, claimToText, claimToTexts } from '../../../core/internal/claimValues.js';
import type { OAuth2AuthenticatedPrincipal } from '../../../core/OAuth2AuthenticatedPrincipal.js';
import type { OAuth2TokenIntrospectionClaimAccessor } from '../../../core/OAuth2TokenIntrospectionClaimAccessor.js';
import { BadOpaqueTokenException, OAuth2IntrospectionException } from './IntrospectionExceptions.js';
import { OAuth2IntrospectionAuthenticatedPrincipal } from './OAuth2IntrospectionAuthenticatedPrincipal.js';
import { OpaqueTokenIntrospector } from './OpaqueTokenIntrospector.js';

type PrincipalMaker = Converter<OAuth2TokenIntrospectionClaimAccessor, Awaitable<OAuth2AuthenticatedPrincipal>>;

const TYPED_CLAIMS = {
  aud: claimToTexts,
  client_id: claimToText,
  exp: claimToInstant,
  iat: claimToInstant,
  iss: claimToText,
  nbf: claimToInstant,
  scope: (scope: unknown) => (typeof scope === 'string' ? scope.split(' ').filter(Boolean) : scope),
};

/** Asks an introspection endpoint (RFC 7662) about each token, logging in by HTTP Basic. Answers are not cached. */
@Implements(OpaqueTokenIntrospector)
export class SpringOpaqueTokenIntrospector implements OpaqueTokenIntrospector {
  readonly #url: URL;
  readonly #authorization: string;
  readonly #types = new ClaimTypeConverter(TYPED_CLAIMS);
  #converter: PrincipalMaker = Converter.of(principalWithScopes);

  /** Give the client's id and secret as they are: they are encoded here. */
  constructor(introspectionUri: string, clientId: string, clientSecret: string) {
    this.#url = requireServerUrl(introspectionUri, 'An introspection URI');
    Assert.isTrue(
      clientId != null && clientSecret != null,
      'Introspection needs the client id and the client secret of this server',
    );
    this.#authorization = basicClientAuthorization(clientId, clientSecret);
  }

  static withIntrospectionUri(introspectionUri: string): SpringOpaqueTokenIntrospector.Builder {
    return new SpringOpaqueTokenIntrospector.Builder(introspectionUri);
  }

  async introspect(token: string): Promise<OAuth2AuthenticatedPrincipal> {
    const claims = await this.#ask(token);
    const active = claims.get('active');
    if (active !== true && active !== 'true') throw new BadOpaqueTokenException('The token is not active');
    return this.#converter.convert(new OAuth2IntrospectionAuthenticatedPrincipal(claims, null));
  }

  /** The default gives each scope as an authority, prefixed `SCOPE_`. */
  setAuthenticationConverter(converter: Lambda<PrincipalMaker, 'convert'>): void {
    this.#converter = Converter.of(converter);
  }

  async #ask(token: string): Promise<Claims> {
    try {
      const answer = await callServer(this.#url, {
        headers: { authorization: this.#authorization },
        body: new URLSearchParams({ token }),
      });
      return this.#types.convert(jsonOfAnswer(answer, this.#url));
    } catch (failure) {
      throw new OAuth2IntrospectionException(`The token could not be introspected. ${(failure as Error).message}`, failure);
    }
  }
}

function principalWithScopes(response: OAuth2TokenIntrospectionClaimAccessor): OAuth2AuthenticatedPrincipal {
  const authorities = (response.getScopes() ?? []).map((scope) => new SimpleGrantedAuthority(`SCOPE_${scope}`));
  return new OAuth2IntrospectionAuthenticatedPrincipal(response.getClaims(), authorities);
}

export namespace SpringOpaqueTokenIntrospector {
  /** Needs the client's id and secret. */
  export class Builder {
    readonly #uri: string;
    readonly #postProcessors: Consumer<SpringOpaqueTokenIntrospector>[] = [];
    #clientId: string | null = null;
    #clientSecret: string | null = null;

    /** @internal */
    constructor(uri: string) {
      this.#uri = uri;
    }

    clientId(clientId: string): this {
      this.#clientId = clientId;
      return this;
    }

    clientSecret(clientSecret: string): this {
      this.#clientSecret = clientSecret;
      return this;
    }

    postProcessor(postProcessor: Consumer<SpringOpaqueTokenIntrospector>): this {
      this.#postProcessors.push(postProcessor);
      return this;
    }

    build(): SpringOpaqueTokenIntrospector {
      const introspector = new SpringOpaqueTokenIntrospector(
        this.#uri,
        required(this.#clientId, 'client id'),
        required(this.#clientSecret, 'client secret'),
      );
      for (const postProcess of this.#postProcessors) requireSync(postProcess(introspector), this, 'postProcessor');
      return introspector;
    }
  }
}
