import type * as Lru from 'lru-cache';
import { Assert } from '../../../lang/Assert.js';
import { Clock } from '../../../lang/Clock.js';
import { Implements } from '../../../lang/Implements.js';
import { onFirstUse } from '../../../lang/internal/onFirstUse.js';
import type { GenerateOneTimeTokenRequest } from './GenerateOneTimeTokenRequest.js';
import { MAX_TOKENS, newToken, unlessExpired } from './internal/tokens.js';
import type { OneTimeToken } from './OneTimeToken.js';
import type { OneTimeTokenAuthenticationToken } from './OneTimeTokenAuthenticationToken.js';
import { OneTimeTokenService } from './OneTimeTokenService.js';

/** A username up to this long takes one place in the store, and a longer one more. */
const PLACE = 128;
const lru = onFirstUse<typeof Lru>('lru-cache');

/** Keeps tokens in this process: at most 100,000, after which the oldest give way. */
@Implements(OneTimeTokenService)
export class InMemoryOneTimeTokenService implements OneTimeTokenService {
  readonly #tokens = new (lru().LRUCache)<string, OneTimeToken>({
    maxSize: MAX_TOKENS,
    sizeCalculation: (token) => Math.ceil(token.getUsername().length / PLACE),
  });
  #clock = Clock.systemUTC();

  generate(request: GenerateOneTimeTokenRequest): OneTimeToken {
    const token = newToken(request, this.#clock);
    this.#dropExpired();
    this.#tokens.set(token.getTokenValue(), token);
    return token;
  }

  consume(authenticationToken: OneTimeTokenAuthenticationToken): OneTimeToken | null {
    const value = authenticationToken.getTokenValue() ?? '';
    const token = this.#tokens.peek(value);
    this.#tokens.delete(value);
    return unlessExpired(token, this.#clock);
  }

  setClock(clock: Clock): void {
    Assert.isInstanceOf(Clock, clock);
    this.#clock = clock;
  }

  #dropExpired(): void {
    for (;;) {
      const oldest = this.#tokens.rvalues().next().value;
      if (!oldest || unlessExpired(oldest, this.#clock)) return;
      this.#tokens.pop();
    }
  }
}
