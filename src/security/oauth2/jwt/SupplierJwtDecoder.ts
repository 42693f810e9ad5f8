import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, tryCatch } from '../../../lang/internal/awaitables.js';
import { required } from '../../web/internal/required.js';
import type { Jwt } from './Jwt.js';
import { JwtDecoder } from './JwtDecoder.js';
import { JwtDecoderInitializationException } from './JwtExceptions.js';

/** Makes its decoder when the first token arrives. If that fails, the next token tries again. */
@Implements(JwtDecoder)
export class SupplierJwtDecoder implements JwtDecoder {
  readonly #supplier: Supplier<Awaitable<JwtDecoder>>;
  #decoder: Awaitable<JwtDecoder> | null = null;

  constructor(supplier: Supplier<Awaitable<JwtDecoder>>) {
    this.#supplier = required(supplier, 'supplier');
  }

  decode(token: string): Awaitable<Jwt> {
    this.#decoder ??= tryCatch(
      () => andThen(this.#supplier(), (decoder) => (this.#decoder = JwtDecoder.of(decoder))),
      (failure) => {
        this.#decoder = null;
        throw new JwtDecoderInitializationException('The supplier of a JwtDecoder failed', failure);
      },
    );
    return andThen(this.#decoder, (decoder) => decoder.decode(token));
  }
}
