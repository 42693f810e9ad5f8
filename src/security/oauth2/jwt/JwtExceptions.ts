import { Assert } from '../../../lang/Assert.js';
import { RuntimeException } from '../../../lang/Exceptions.js';
import type { OAuth2Error } from '../core/OAuth2Error.js';

/** A JWT could not be read or written. Unless it is a BadJwtException, the fault is the server's. */
export class JwtException extends RuntimeException {}

/** The token is at fault. */
export class BadJwtException extends JwtException {}

/** A token could not be signed. */
export class JwtEncodingException extends JwtException {}

/** The supplier of a SupplierJwtDecoder failed. */
export class JwtDecoderInitializationException extends RuntimeException {}

/** The signature is good, but a validator refused the token. */
export class JwtValidationException extends BadJwtException {
  readonly #errors: readonly OAuth2Error[];

  constructor(message: string, errors: Iterable<OAuth2Error>) {
    super(message);
    this.#errors = [...errors];
    Assert.notEmpty(this.#errors, 'A JwtValidationException needs at least one error');
  }

  getErrors(): readonly OAuth2Error[] {
    return this.#errors;
  }
}
