import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { Jwt } from './Jwt.js';

/** Verifies a token, and gives its content. It throws BadJwtException for a bad token, and JwtException if it cannot tell. Always `await` it. */
@Interface({ methods: ['decode'] })
export abstract class JwtDecoder {
  abstract decode(token: string): Awaitable<Jwt>;

  /** Makes one from a function. */
  static of(implementation: Lambda<JwtDecoder, 'decode'>): JwtDecoder {
    return adapt(JwtDecoder, 'decode', implementation);
  }
}
