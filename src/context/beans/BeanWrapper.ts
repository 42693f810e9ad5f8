import type { Class } from '../../lang/Class.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { PropertyAccessor } from './PropertyAccessor.js';
import { PropertyEditorRegistry } from './PropertyEditorRegistry.js';

/**
 * Sets an object's properties from text, through its `setX` methods, accessors or fields. A property's type comes from
 * class-transformer's `@Type`, from the metadata of a decorated setter, or from its present value.
 */
@Interface({ extends: [PropertyEditorRegistry], methods: ['getWrappedInstance'] })
export abstract class BeanWrapper extends PropertyAccessor {
  abstract getWrappedInstance(): object;
  abstract getWrappedClass(): Class;
}
export interface BeanWrapper extends PropertyAccessor, PropertyEditorRegistry {}
