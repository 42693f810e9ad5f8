import { randomUUID } from 'node:crypto';
import type { Clock } from '../../../../lang/Clock.js';
import { DefaultOneTimeToken } from '../DefaultOneTimeToken.js';
import type { GenerateOneTimeTokenRequest } from '../GenerateOneTimeTokenRequest.js';
import type { OneTimeToken } from '../OneTimeToken.js';

/** How many tokens a service keeps. Anybody may ask for one, so past this the oldest give way. */
export const MAX_TOKENS = 100_000;

export function newToken(request: GenerateOneTimeTokenRequest, clock: Clock): OneTimeToken {
  // A copy, since a slice of a form would keep the whole form in memory.
  const username = structuredClone(request.getUsername());
  return new DefaultOneTimeToken(randomUUID(), username, new Date(clock.millis() + request.getExpiresIn().toMillis()));
}

export function unlessExpired(token: OneTimeToken | undefined, clock: Clock): OneTimeToken | null {
  return token && clock.millis() <= token.getExpiresAt().getTime() ? token : null;
}
