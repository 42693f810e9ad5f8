import { Interface } from '../../../../lang/internal/interfaces.js';
import type { BeanDefinition } from '../config/BeanDefinition.js';

/** Holds bean definitions by name. */
@Interface({ methods: ['registerBeanDefinition'] })
export abstract class BeanDefinitionRegistry {
  abstract registerBeanDefinition(name: string, definition: BeanDefinition): void;
  abstract removeBeanDefinition(name: string): void;
  abstract getBeanDefinition(name: string): BeanDefinition;
  abstract containsBeanDefinition(name: string): boolean;
  abstract getBeanDefinitionNames(): string[];
  abstract getBeanDefinitionCount(): number;
  abstract isBeanNameInUse(name: string): boolean;
  abstract registerAlias(name: string, alias: string): void;
  abstract getAliases(name: string): string[];
}
