import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { ConfigurableListableBeanFactory } from './ConfigurableListableBeanFactory.js';

/** Sees the definitions before any ordinary bean is made. */
@Interface({ methods: ['postProcessBeanFactory'], byShape: true })
export abstract class BeanFactoryPostProcessor {
  abstract postProcessBeanFactory(beanFactory: ConfigurableListableBeanFactory): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<BeanFactoryPostProcessor, 'postProcessBeanFactory'>): BeanFactoryPostProcessor {
    return adapt(BeanFactoryPostProcessor, 'postProcessBeanFactory', implementation);
  }
}
