import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { GenerateOneTimeTokenRequest } from './GenerateOneTimeTokenRequest.js';
import type { OneTimeToken } from './OneTimeToken.js';
import type { OneTimeTokenAuthenticationToken } from './OneTimeTokenAuthenticationToken.js';

/** Makes and redeems one-time tokens. */
@Interface({ methods: ['generate', 'consume'], byShape: true })
export abstract class OneTimeTokenService {
  abstract generate(request: GenerateOneTimeTokenRequest): Awaitable<OneTimeToken>;

  /** Removes the token and gives it; null if it is unknown or expired. Of calls that overlap, only one may get it. */
  abstract consume(authenticationToken: OneTimeTokenAuthenticationToken): Awaitable<OneTimeToken | null>;
}
