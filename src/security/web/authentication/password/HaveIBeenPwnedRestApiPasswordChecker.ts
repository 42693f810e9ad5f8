import { createHash } from 'node:crypto';
import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { CompromisedPasswordChecker } from '../../../authentication/password/CompromisedPasswordChecker.js';
import { CompromisedPasswordDecision } from '../../../authentication/password/CompromisedPasswordDecision.js';
import { IOException } from '../../../../lang/Exceptions.js';
import { callServer, requireServerUrl } from '../../../oauth2/core/internal/callServer.js';

const logger = LogFactory.getLog('vernal.security.web.authentication.password.HaveIBeenPwnedRestApiPasswordChecker');

const PREFIX_LENGTH = 5;

/**
 * Asks the Pwned Passwords range API, which is sent only five digits of the password's SHA-1 hash. As in Spring, a password
 * passes when the service cannot be asked; that is logged as an error.
 */
@Implements(CompromisedPasswordChecker)
export class HaveIBeenPwnedRestApiPasswordChecker implements CompromisedPasswordChecker {
  #baseUrl = 'https://api.pwnedpasswords.com/range/';
  #timeout = Duration.ofSeconds(5);

  async check(password: string | null): Promise<CompromisedPasswordDecision> {
    if (password == null) return new CompromisedPasswordDecision(false);
    const hash = createHash('sha1').update(password).digest('hex').toUpperCase();
    const lines = await this.#range(hash.slice(0, PREFIX_LENGTH));
    const suffix = hash.slice(PREFIX_LENGTH);
    // A count of zero marks a line of padding.
    return new CompromisedPasswordDecision(lines.some((line) => line.startsWith(suffix) && line !== `${suffix}:0`));
  }

  /** Where a mirror of the API is. The five digits are appended. */
  setBaseUrl(baseUrl: string): void {
    requireServerUrl(baseUrl, 'The base URL');
    this.#baseUrl = baseUrl.endsWith('/') ? baseUrl : `${baseUrl}/`;
  }

  /** Five seconds by default, for the whole exchange. */
  @Takes(Duration)
  setTimeout(timeout: Duration): void {
    Assert.isTrue(timeout instanceof Duration && timeout.toMillis() > 0, 'The timeout must be a Duration above zero');
    this.#timeout = timeout;
  }

  async #range(prefix: string): Promise<string[]> {
    try {
      const { status, text } = await callServer(this.#baseUrl + prefix, {
        headers: { accept: 'text/plain' },
        timeoutMillis: this.#timeout.toMillis(),
      });
      if (status !== 200) throw new IOException(`The answer had status ${status}`);
      return text
        .toUpperCase()
        .split('\n')
        .map((line) => line.trim());
    } catch (failure) {
      // The address holds a part of the password's hash.
      const reason = (failure as Error).message.replace(`/${prefix}`, '/');
      logger.error(`The list of leaked passwords could not be read, so a password was let through unchecked. ${reason}`);
      return [];
    }
  }
}
