import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** A bean with work to do when its context closes. Declare it with `@Implements`, since filters and streams have a `destroy` too. */
@Interface({ methods: ['destroy'] })
export abstract class DisposableBean {
  abstract destroy(): Awaitable<void>;
}
