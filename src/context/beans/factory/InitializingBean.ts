import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** A bean with work to do once its dependencies are in place. */
@Interface({ methods: ['afterPropertiesSet'], byShape: true })
export abstract class InitializingBean {
  abstract afterPropertiesSet(): Awaitable<void>;
}
