import type { Class } from '../../../../lang/Class.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import { HierarchicalBeanFactory } from '../HierarchicalBeanFactory.js';
import { ListableBeanFactory } from '../ListableBeanFactory.js';
import { AutowireCapableBeanFactory } from './AutowireCapableBeanFactory.js';
import type { BeanDefinition } from './BeanDefinition.js';
import type { BeanPostProcessor } from './BeanPostProcessor.js';

/** The bean factory as post-processors and a context's own hooks see it. */
@Interface({ extends: [HierarchicalBeanFactory, AutowireCapableBeanFactory], methods: ['registerSingleton'] })
export abstract class ConfigurableListableBeanFactory extends ListableBeanFactory {
  abstract getBeanDefinition(name: string): BeanDefinition;
  abstract registerAlias(name: string, alias: string): void;

  /** Adds a finished object, which gets no callbacks. */
  abstract registerSingleton(name: string, singleton: unknown): void;

  /** Whether the singleton has been created. */
  abstract containsSingleton(name: string): boolean;

  abstract isCurrentlyInCreation(name: string): boolean;

  /** Makes a value injectable as `type` and those of its subtypes that it has, without making it a bean. */
  abstract registerResolvableDependency(type: Class, value: unknown): void;

  abstract addBeanPostProcessor(processor: BeanPostProcessor): void;
}
export interface ConfigurableListableBeanFactory
  extends ListableBeanFactory, HierarchicalBeanFactory, AutowireCapableBeanFactory {}
