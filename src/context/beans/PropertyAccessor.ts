import type { MapLike } from '../../lang/MapLike.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { PropertyValue } from './PropertyValue.js';
import type { PropertyValues } from './PropertyValues.js';

/** Reads and writes properties by name, or by a path such as `cookie.maxAge`. */
@Interface({ methods: ['isWritableProperty', 'setPropertyValue'] })
export abstract class PropertyAccessor {
  abstract isReadableProperty(name: string): boolean;
  abstract isWritableProperty(name: string): boolean;
  abstract getPropertyValue(name: string): unknown;
  abstract setPropertyValue(name: string, value: unknown): void;
  abstract setPropertyValue(value: PropertyValue): void;

  /** `ignoreUnknown` passes over properties that do not exist, and `ignoreInvalid` over paths that meet null. */
  abstract setPropertyValues(values: PropertyValues | MapLike<unknown>, ignoreUnknown?: boolean, ignoreInvalid?: boolean): void;
}
