import type { Class } from '../../lang/Class.js';
import { markTransient } from './internal/transients.js';

/** Marks an Authentication or SecurityContext class, and its subclasses, as never to be kept in a session. */
export function Transient(): (target: Class) => void;
export function Transient(target: Class): void;
export function Transient(target?: Class): ((target: Class) => void) | void {
  return target ? markTransient(target) : markTransient;
}
