import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import { BeanFactoryPostProcessor } from '../config/BeanFactoryPostProcessor.js';
import type { ConfigurableListableBeanFactory } from '../config/ConfigurableListableBeanFactory.js';
import type { BeanDefinitionRegistry } from './BeanDefinitionRegistry.js';

/** Adds or changes definitions, before BeanFactoryPostProcessors run. */
@Interface({ extends: [BeanFactoryPostProcessor], methods: ['postProcessBeanDefinitionRegistry'], byShape: true })
export abstract class BeanDefinitionRegistryPostProcessor {
  abstract postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Awaitable<void>;
  postProcessBeanFactory?(beanFactory: ConfigurableListableBeanFactory): Awaitable<void>;
}
