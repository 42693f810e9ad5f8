import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import type { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import type { Jwt } from '../../../jwt/Jwt.js';
import { JwtClaimNames } from '../../../jwt/JwtClaimNames.js';
import { type AuthoritiesConverter, JwtPrincipal, type PrincipalConverter, withBearerFactor } from './internal/jwtConverters.js';
import { JwtAuthenticationToken } from './JwtAuthenticationToken.js';
import { JwtGrantedAuthoritiesConverter } from './JwtGrantedAuthoritiesConverter.js';

/** Makes a JwtAuthenticationToken. It answers at once unless one of its converters returns a promise. */
@Implements(Converter)
export class JwtAuthenticationConverter implements Converter<Jwt, Awaitable<AbstractAuthenticationToken>> {
  #authorities: AuthoritiesConverter = new JwtGrantedAuthoritiesConverter();
  #principal: PrincipalConverter = Converter.of((jwt: Jwt) => new JwtPrincipal(jwt, JwtClaimNames.SUB));

  convert(jwt: Jwt): Awaitable<AbstractAuthenticationToken> {
    return andThen(this.#authorities.convert(jwt), (authorities) =>
      andThen(
        this.#principal.convert(jwt),
        (principal) => new JwtAuthenticationToken(jwt, principal, withBearerFactor(authorities, principal.getAuthorities())),
      ),
    );
  }

  /** The principal gives the name, and its authorities are added. By default it is the Jwt. */
  setJwtPrincipalConverter(converter: Lambda<PrincipalConverter, 'convert'>): void {
    this.#principal = Converter.of(converter);
  }

  setJwtGrantedAuthoritiesConverter(converter: Lambda<AuthoritiesConverter, 'convert'>): void {
    this.#authorities = Converter.of(converter);
  }

  /** `sub` by default. It replaces any principal converter. */
  setPrincipalClaimName(principalClaimName: string): void {
    Assert.hasText(principalClaimName, 'The claim that names the user needs a name');
    this.#principal = Converter.of((jwt: Jwt) => new JwtPrincipal(jwt, principalClaimName));
  }
}
