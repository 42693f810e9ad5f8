import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { BeanDefinitionRegistry } from '../beans/factory/support/BeanDefinitionRegistry.js';
import type { AnnotationMetadata } from '../core/type/AnnotationMetadata.js';

/** Registers definitions for an `@Import`, after those of the importing class. It may be Aware. */
@Interface({ methods: ['registerBeanDefinitions'], byShape: true })
export abstract class ImportBeanDefinitionRegistrar {
  abstract registerBeanDefinitions(importingClass: AnnotationMetadata, registry: BeanDefinitionRegistry): Awaitable<void>;
}
