import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import { SmartInitializingSingleton } from '../beans/factory/SmartInitializingSingleton.js';
import { BeanFactoryPostProcessor } from '../beans/factory/config/BeanFactoryPostProcessor.js';
import { BeanPostProcessor } from '../beans/factory/config/BeanPostProcessor.js';
import { BeanDefinitionRegistryPostProcessor } from '../beans/factory/support/BeanDefinitionRegistryPostProcessor.js';
import type { DefaultListableBeanFactory } from '../beans/factory/support/DefaultListableBeanFactory.js';
import { Ordered } from '../core/Ordered.js';
import { PriorityOrdered } from '../core/PriorityOrdered.js';
import { AnnotationAwareOrderComparator } from '../core/annotation/AnnotationAwareOrderComparator.js';
import type { BeanRecord } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import { runBeanChecks } from './beanChecks.js';
import type { ConfigurationReader } from './ConfigurationReader.js';
import { startOrder } from './startOrder.js';
import { type Steps, wait } from './steps.js';

/** Creates the beans of a type a group at a time, PriorityOrdered, Ordered and the rest, so that each group is subject to those before it. */
function* inGroups<T>(beans: Beans, type: Class<T>, done: Set<BeanRecord>, use: (bean: T) => Awaitable<unknown>): Steps {
  for (const group of [PriorityOrdered, Ordered, Object]) {
    const made: T[] = [];
    for (const record of beans.registry.ofType(type).filter((each) => !done.has(each) && each.matches(group))) {
      done.add(record);
      const bean = yield* beans.obtain(record, null);
      if (bean !== null) made.push(bean as T);
    }
    if (group !== Object) AnnotationAwareOrderComparator.sort(made);
    for (const bean of made) yield* wait(use(bean));
  }
}

export function* postProcessDefinitions(
  factory: DefaultListableBeanFactory,
  reader: ConfigurationReader,
  added: readonly BeanFactoryPostProcessor[],
): Steps {
  const { beans } = factory;
  const registrars: BeanDefinitionRegistryPostProcessor[] = [];
  const register = (processor: BeanDefinitionRegistryPostProcessor): Awaitable<void> => {
    registrars.push(processor);
    return processor.postProcessBeanDefinitionRegistry(factory);
  };
  for (const each of added) if (isInstance(BeanDefinitionRegistryPostProcessor, each)) yield* wait(register(each));
  const done = new Set<BeanRecord>();
  for (let before = -1; before < done.size;) {
    before = done.size;
    yield* reader.read();
    yield* inGroups(beans, BeanDefinitionRegistryPostProcessor, done, register);
  }
  for (const each of new Set([...registrars, ...added])) yield* wait(each.postProcessBeanFactory?.(factory));
  yield* inGroups(beans, BeanFactoryPostProcessor, done, (processor) => processor.postProcessBeanFactory(factory));
  beans.noteListed(BeanFactoryPostProcessor);
}

export function* registerPostProcessors(factory: DefaultListableBeanFactory): Steps {
  yield* inGroups(factory.beans, BeanPostProcessor, new Set(), (processor) => factory.addBeanPostProcessor(processor));
  factory.beans.noteListed(BeanPostProcessor);
  factory.beans.isConfigured = true;
}

export function* createSingletons(beans: Beans): Steps {
  for (const record of startOrder(beans)) {
    yield* beans.creator.instance(record, null);
    yield* beans.awaitPending();
  }
}

export function* notifySingletons(beans: Beans): Steps {
  runBeanChecks(beans);
  for (const { instance } of beans.registry.all()) {
    if (isInstance(SmartInitializingSingleton, instance)) yield* wait(instance.afterSingletonsInstantiated());
  }
  yield* beans.awaitPending();
}
