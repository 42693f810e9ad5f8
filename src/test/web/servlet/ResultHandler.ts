import type { Awaitable } from '../../../lang/Awaitable.js';
import type { MvcResult } from './MvcResult.js';

/** Does something with a result, such as printing it. */
export interface ResultHandler {
  handle(result: MvcResult): Awaitable<void>;
}
