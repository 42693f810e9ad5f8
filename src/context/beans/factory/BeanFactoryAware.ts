import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import { Aware } from './Aware.js';
import type { BeanFactory } from './BeanFactory.js';

/** A bean that is given its factory. */
@Interface({ methods: ['setBeanFactory'], byShape: true })
export abstract class BeanFactoryAware extends Aware {
  abstract setBeanFactory(beanFactory: BeanFactory): Awaitable<void>;
}
