import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Token } from './Token.js';

/** Issues keys, and recognises them later. */
@Interface({ methods: ['allocateToken', 'verifyToken'], byShape: true })
export abstract class TokenService {
  abstract allocateToken(extendedInformation: string): Awaitable<Token>;
  /** Null for an empty key. How long a token is good for is the caller's to decide. */
  abstract verifyToken(key: string | null): Awaitable<Token | null>;
}
