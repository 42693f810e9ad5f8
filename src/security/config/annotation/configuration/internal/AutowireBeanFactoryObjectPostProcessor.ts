import type { AutowireCapableBeanFactory } from '../../../../../context/beans/factory/config/AutowireCapableBeanFactory.js';
import { DisposableBean } from '../../../../../context/beans/factory/DisposableBean.js';
import { SmartInitializingSingleton } from '../../../../../context/beans/factory/SmartInitializingSingleton.js';
import { Implements } from '../../../../../lang/Implements.js';
import { describeType } from '../../../../../lang/internal/interfaces.js';
import { ObjectPostProcessor } from '../../../ObjectPostProcessor.js';

/** Treats what configurers make as beans: it is initialised and injected now, and destroyed with the context. */
@Implements(ObjectPostProcessor, DisposableBean, SmartInitializingSingleton)
export class AutowireBeanFactoryObjectPostProcessor implements ObjectPostProcessor, DisposableBean, SmartInitializingSingleton {
  readonly #beanFactory: AutowireCapableBeanFactory;
  readonly #processed = new Set<object>();
  #count = 0;

  constructor(beanFactory: AutowireCapableBeanFactory) {
    this.#beanFactory = beanFactory;
  }

  postProcess(object: unknown): unknown {
    if (typeof object !== 'object' || object === null) return object;
    // A once-per-request filter marks requests with its name, so those of two chains must not share one.
    const result = this.#beanFactory.initializeBean(object, `${describeType(object)}@${++this.#count}`);
    this.#beanFactory.autowireBean(object);
    this.#processed.add(result);
    return result;
  }

  async afterSingletonsInstantiated(): Promise<void> {
    for (const each of this.#processed) if (each instanceof SmartInitializingSingleton) await each.afterSingletonsInstantiated();
  }

  async destroy(): Promise<void> {
    for (const each of this.#processed) if (each instanceof DisposableBean) await this.#beanFactory.destroyBean(each);
  }
}
