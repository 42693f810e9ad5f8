import { Takes } from '../../lang/internal/Takes.js';
import type { ArgumentType } from './ArgumentType.js';
import { PROPERTY_TYPE } from './internal/statedTypes.js';

/**
 * States what a setter takes, so that text from XML is converted first.
 *
 * @example
 * ```ts
 * @PropertyType({ mapOf: Number })
 * setPrices(prices: Map<string, number>): void {}
 * ```
 */
export function PropertyType(type: ArgumentType): (prototype: object, setter: string) => void {
  return (prototype, setter) => {
    Reflect.defineMetadata(PROPERTY_TYPE, type, prototype, setter);
    Takes('mapOf' in type ? Map : type)(prototype, setter);
  };
}
