import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Annotation } from '../../core/annotation/Annotation.js';
import { BeanFactory } from './BeanFactory.js';

/** Lists its own beans, in the order of their registration. For those of its parents too, see BeanFactoryUtils. */
@Interface({ methods: ['getBeanNamesForType'] })
export abstract class ListableBeanFactory extends BeanFactory {
  abstract containsBeanDefinition(name: string): boolean;
  abstract getBeanDefinitionCount(): number;
  abstract getBeanDefinitionNames(): string[];

  /** Creates no bean, except that `allowEagerInit` lets a FactoryBean be made and asked for its type. */
  abstract getBeanNamesForType(type: Class, includeNonSingletons?: boolean, allowEagerInit?: boolean): string[];

  abstract getBeansOfType<T>(type: Class<T>, includeNonSingletons?: boolean, allowEagerInit?: boolean): Map<string, T>;
  abstract getBeanNamesForAnnotation(annotation: Annotation): string[];
  abstract getBeansWithAnnotation(annotation: Annotation): Map<string, unknown>;

  /** The attributes of the decorator on the bean's class or `@Bean` method. */
  abstract findAnnotationOnBean<A extends object>(name: string, annotation: Annotation<A>): A | null;
}
