import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { Jwt } from './Jwt.js';
import type { JwtEncoderParameters } from './JwtEncoderParameters.js';

/** Signs claims. */
@Interface({ methods: ['encode'] })
export abstract class JwtEncoder {
  abstract encode(parameters: JwtEncoderParameters): Awaitable<Jwt>;

  /** Makes one from a function. */
  static of(implementation: Lambda<JwtEncoder, 'encode'>): JwtEncoder {
    return adapt(JwtEncoder, 'encode', implementation);
  }
}
