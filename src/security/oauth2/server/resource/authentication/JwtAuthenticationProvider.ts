import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Class } from '../../../../../lang/Class.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen, tryCatch } from '../../../../../lang/internal/awaitables.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { AuthenticationServiceException } from '../../../../authentication/AuthenticationExceptions.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { JwtDecoder } from '../../../jwt/JwtDecoder.js';
import { BadJwtException, JwtException } from '../../../jwt/JwtExceptions.js';
import { noteBinding } from '../internal/boundTokens.js';
import { InvalidBearerTokenException } from '../InvalidBearerTokenException.js';
import { BearerTokenAuthenticationToken } from './BearerTokenAuthenticationToken.js';
import type { LoginConverter } from './internal/jwtConverters.js';
import { JwtAuthenticationConverter } from './JwtAuthenticationConverter.js';

/** Logs a JWT's bearer in. A bad token is an InvalidBearerTokenException, and any other JwtException the server's fault. */
@Implements(AuthenticationProvider)
export class JwtAuthenticationProvider implements AuthenticationProvider {
  readonly #decoder: JwtDecoder;
  #converter: LoginConverter = new JwtAuthenticationConverter();

  constructor(jwtDecoder: Lambda<JwtDecoder, 'decode'>) {
    this.#decoder = JwtDecoder.of(jwtDecoder);
  }

  authenticate(authentication: Authentication): Awaitable<Authentication> {
    const decoded = tryCatch(
      () => this.#decoder.decode((authentication as BearerTokenAuthenticationToken).getToken()),
      translate,
    );
    return andThen(decoded, (jwt) => {
      noteBinding(authentication, jwt.getClaims());
      return andThen(this.#converter.convert(jwt), (result) => {
        Assert.state(result != null, 'The converter of a JwtAuthenticationProvider must give an Authentication, or throw');
        if (result.getDetails() === null) result.setDetails(authentication.getDetails());
        return result;
      });
    });
  }

  supports(authentication: Class): boolean {
    return isAssignable(BearerTokenAuthenticationToken, authentication);
  }

  setJwtAuthenticationConverter(converter: Lambda<LoginConverter, 'convert'>): void {
    this.#converter = Converter.of(converter);
  }
}

function translate(failure: unknown): never {
  if (failure instanceof BadJwtException) throw new InvalidBearerTokenException(failure.message, failure);
  throw failure instanceof JwtException ? new AuthenticationServiceException(failure.message, failure) : failure;
}
