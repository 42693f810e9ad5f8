import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** A bean with work to do once all singletons exist. */
@Interface({ methods: ['afterSingletonsInstantiated'], byShape: true })
export abstract class SmartInitializingSingleton {
  abstract afterSingletonsInstantiated(): Awaitable<void>;
}
