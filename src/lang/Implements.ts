import type { Class } from './Class.js';
import { declareInterfaces } from './internal/interfaces.js';

/**
 * Records at run time the interfaces that a class implements, since `implements` leaves no trace.
 * `instanceof`, `getBean(type)` and injection by type then see them, also on subclasses.
 *
 * @example
 * ```ts
 * @Implements(LogoutHandler)
 * class CartCleaner implements LogoutHandler {}
 * ```
 */
export function Implements(...interfaces: Class[]): (target: Class) => void {
  return (target) => declareInterfaces(target, interfaces);
}
