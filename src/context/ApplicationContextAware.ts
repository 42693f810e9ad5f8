import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ApplicationContext } from './ApplicationContext.js';
import { Aware } from './beans/factory/Aware.js';

/** A bean that is given its context. */
@Interface({ methods: ['setApplicationContext'], byShape: true })
export abstract class ApplicationContextAware extends Aware {
  abstract setApplicationContext(applicationContext: ApplicationContext): Awaitable<void>;
}
