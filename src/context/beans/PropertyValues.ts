import { Interface } from '../../lang/internal/interfaces.js';
import type { PropertyValue } from './PropertyValue.js';

/** Values for a bean's properties, in order. */
@Interface({ methods: ['getPropertyValues', 'getPropertyValue'] })
export abstract class PropertyValues implements Iterable<PropertyValue> {
  abstract getPropertyValues(): PropertyValue[];
  abstract getPropertyValue(name: string): PropertyValue | null;
  abstract contains(name: string): boolean;
  abstract isEmpty(): boolean;

  [Symbol.iterator](): Iterator<PropertyValue> {
    return this.getPropertyValues().values();
  }
}
