import type { BoundType } from './BindingAnnotations.js';
import { FIELD_TYPES } from './internal/marks.js';

/**
 * States what a field of a JSON body or form object holds, where its initial value does not: an integer, a list's elements, or a
 * field that starts as null. For a class it does what class-transformer's `@Type` does, which is honoured too.
 */
export function FieldType(type: BoundType): (prototype: object, field: string) => void {
  return (prototype, field) => FIELD_TYPES.put(type, prototype, field);
}
