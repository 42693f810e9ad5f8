import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../lang/internal/ignoredChecks.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { PasswordEncoder } from './PasswordEncoder.js';

/** The base of encoders. Null encodes to null, and a null or empty password, raw or stored, matches nothing. */
@Implements(PasswordEncoder)
export abstract class AbstractValidatingPasswordEncoder implements PasswordEncoder {
  encode(rawPassword: string): Promise<string>;
  encode(rawPassword: string | null): Promise<string | null>;
  async encode(rawPassword: string | null): Promise<string | null> {
    return rawPassword == null ? null : this.encodeNonNullPassword(requireText(rawPassword));
  }

  matches(rawPassword: string | null, encodedPassword: string | null): Promise<boolean> {
    return mustAwait('PasswordEncoder.matches', this.#matches(rawPassword, encodedPassword));
  }

  async #matches(rawPassword: string | null, encodedPassword: string | null): Promise<boolean> {
    if (!requireText(rawPassword ?? '') || !requireText(encodedPassword ?? '')) return false;
    return (await this.matchesNonNull(rawPassword as string, encodedPassword as string)) === true;
  }

  upgradeEncoding(encodedPassword: string | null): boolean {
    return (
      !!encodedPassword && requireSync(this.upgradeEncodingNonNull(encodedPassword), this, 'upgradeEncodingNonNull') === true
    );
  }

  protected abstract encodeNonNullPassword(rawPassword: string): Awaitable<string>;

  protected abstract matchesNonNull(rawPassword: string, encodedPassword: string): Awaitable<boolean>;

  protected upgradeEncodingNonNull(_encodedPassword: string): boolean {
    return false;
  }
}

function requireText(password: string): string {
  Assert.isTrue(typeof password === 'string', () => `A password must be a string, but got ${describeType(password)}`);
  return password;
}
