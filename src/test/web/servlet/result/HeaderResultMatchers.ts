import type { Expected } from '../../../Matchers.js';
import { absent, expecting, present } from '../../../internal/expectations.js';
import type { MvcResult } from '../MvcResult.js';
import type { ResultMatcher } from '../ResultMatcher.js';

const firstOf =
  (name: string) =>
  (result: MvcResult): string | null =>
    result.getResponse().getHeader(name);

/** Expectations of the response's headers. */
export class HeaderResultMatchers {
  /** Its first value. */
  string(name: string, expected: Expected<string>): ResultMatcher {
    return expecting(`The header ${name}`, expected, firstOf(name));
  }

  /** All its values, in order. */
  stringValues(name: string, ...expected: string[]): ResultMatcher {
    return expecting(`The header ${name}`, expected, (result) => result.getResponse().getHeaders(name));
  }

  longValue(name: string, expected: number): ResultMatcher {
    return this.string(name, String(expected));
  }

  exists(name: string): ResultMatcher {
    return present(`The header ${name}`, firstOf(name));
  }

  doesNotExist(name: string): ResultMatcher {
    return absent(`The header ${name}`, firstOf(name));
  }
}
