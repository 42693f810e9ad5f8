import { Interface } from '../../../lang/internal/interfaces.js';
import { BeanFactory } from './BeanFactory.js';

/** A BeanFactory that may have a parent. */
@Interface({ methods: ['getParentBeanFactory'] })
export abstract class HierarchicalBeanFactory extends BeanFactory {
  abstract getParentBeanFactory(): BeanFactory | null;
  abstract containsLocalBean(name: string): boolean;
}
