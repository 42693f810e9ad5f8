import type { Awaitable } from '../../../lang/Awaitable.js';
import type { MvcResult } from './MvcResult.js';

/** An expectation. It throws when it is not met. */
export interface ResultMatcher {
  match(result: MvcResult): Awaitable<void>;
}
