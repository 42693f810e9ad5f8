import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import type { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import { DefaultOAuth2AuthenticatedPrincipal } from '../../../core/DefaultOAuth2AuthenticatedPrincipal.js';
import { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import type { Jwt } from '../../../jwt/Jwt.js';
import { BearerTokenAuthentication } from './BearerTokenAuthentication.js';
import { type PrincipalConverter, withBearerFactor } from './internal/jwtConverters.js';
import { JwtGrantedAuthoritiesConverter } from './JwtGrantedAuthoritiesConverter.js';

/** Makes a BearerTokenAuthentication of a JWT, so that controllers see it as they would an opaque token. */
@Implements(Converter)
export class JwtBearerTokenAuthenticationConverter implements Converter<Jwt, Awaitable<AbstractAuthenticationToken>> {
  readonly #scopes = new JwtGrantedAuthoritiesConverter();
  #principal: PrincipalConverter = Converter.of(
    (jwt: Jwt) => new DefaultOAuth2AuthenticatedPrincipal(jwt.getClaims(), this.#scopes.convert(jwt)),
  );

  convert(jwt: Jwt): Awaitable<AbstractAuthenticationToken> {
    const token = new OAuth2AccessToken(
      OAuth2AccessToken.TokenType.BEARER,
      jwt.getTokenValue(),
      jwt.getIssuedAt(),
      jwt.getExpiresAt(),
    );
    return andThen(
      this.#principal.convert(jwt),
      (principal) =>
        new BearerTokenAuthentication(principal, token, withBearerFactor(this.#scopes.convert(jwt), principal.getAuthorities())),
    );
  }

  setJwtPrincipalConverter(converter: Lambda<PrincipalConverter, 'convert'>): void {
    this.#principal = Converter.of(converter);
  }
}
