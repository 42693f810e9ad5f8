import type { BeanWrapper } from './BeanWrapper.js';
import { BeanWrapperImpl } from './BeanWrapperImpl.js';

/** Makes BeanWrappers. */
export abstract class PropertyAccessorFactory {
  static forBeanPropertyAccess(target: object): BeanWrapper {
    return new BeanWrapperImpl(target);
  }
}
