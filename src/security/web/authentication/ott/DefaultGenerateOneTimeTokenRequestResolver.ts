import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import { GenerateOneTimeTokenRequest } from '../../../authentication/ott/GenerateOneTimeTokenRequest.js';
import { GenerateOneTimeTokenRequestResolver } from './GenerateOneTimeTokenRequestResolver.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

const MAX_USERNAME = 1024;

/** Reads the parameter `username`. One that is blank, holds NUL or is longer than 1,024 characters counts as absent. */
@Implements(GenerateOneTimeTokenRequestResolver)
export class DefaultGenerateOneTimeTokenRequestResolver implements GenerateOneTimeTokenRequestResolver {
  #expiresIn: Duration | undefined;

  resolve(request: HttpServletRequest): GenerateOneTimeTokenRequest | null {
    const username = request.getParameter('username') ?? '';
    if (username.length > MAX_USERNAME || username.includes('\0') || !StringUtils.hasText(username)) return null;
    return new GenerateOneTimeTokenRequest(username, this.#expiresIn);
  }

  /** Five minutes by default. */
  @Takes(Duration)
  setExpiresIn(expiresIn: Duration): void {
    Assert.isInstanceOf(Duration, expiresIn);
    this.#expiresIn = expiresIn;
  }
}
