import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { ConfigurableListableBeanFactory } from '../beans/factory/config/ConfigurableListableBeanFactory.js';
import type { BeanDefinitionRegistry } from '../beans/factory/support/BeanDefinitionRegistry.js';
import type { Environment } from '../core/env/Environment.js';
import type { ResourceLoader } from '../core/io/ResourceLoader.js';
import type { AnnotatedTypeMetadata } from '../core/type/AnnotatedTypeMetadata.js';

/** What a Condition may consult. */
export interface ConditionContext {
  getRegistry(): BeanDefinitionRegistry;
  getBeanFactory(): ConfigurableListableBeanFactory;
  getEnvironment(): Environment;
  getResourceLoader(): ResourceLoader;
}

/** Decides, at once, whether a `@Conditional` class or method is registered. */
@Interface({ methods: ['matches'] })
export abstract class Condition {
  abstract matches(context: ConditionContext, metadata: AnnotatedTypeMetadata): boolean;

  /** Makes one from a function. */
  static of(implementation: Lambda<Condition, 'matches'>): Condition {
    return adapt(Condition, 'matches', implementation);
  }
}
