import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** A bean that stands for the object it makes. The factory itself is found as `&name`. */
@Interface({ methods: ['getObject', 'getObjectType'], byShape: true })
export abstract class FactoryBean<T = unknown> {
  abstract getObject(): Awaitable<T | null>;
  abstract getObjectType(): Class | null;

  /** Whether the object is made once; true by default. */
  isSingleton?(): boolean;
}
