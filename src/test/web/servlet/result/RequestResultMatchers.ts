import { inTurn } from '../../../../lang/internal/awaitables.js';
import type { Expected } from '../../../Matchers.js';
import { absent, expecting } from '../../../internal/expectations.js';
import type { MvcResult } from '../MvcResult.js';
import type { ResultMatcher } from '../ResultMatcher.js';

const inSession =
  (name: string) =>
  (result: MvcResult): unknown =>
    result.getRequest().getSession(false)?.getAttribute(name) ?? null;

/** Expectations of what the request and its session hold afterwards. */
export class RequestResultMatchers {
  attribute(name: string, expected: Expected): ResultMatcher {
    return expecting(`The request attribute ${name}`, expected, (result) => result.getRequest().getAttribute(name));
  }

  sessionAttribute(name: string, expected: Expected): ResultMatcher {
    return expecting(`The session attribute ${name}`, expected, inSession(name));
  }

  sessionAttributeDoesNotExist(...names: string[]): ResultMatcher {
    return { match: (result) => inTurn(names, (name) => absent(`The session attribute ${name}`, inSession(name)).match(result)) };
  }
}
