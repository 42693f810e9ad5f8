import type { Class } from '../../lang/Class.js';
import { decorate, webListeners } from './internal/webComponents.js';

/** Marks a listener class for `@ServletComponentScan`. A description is for the reader alone. */
export function WebListener(type: Class): void;
export function WebListener(description?: string | { readonly value?: string }): (type: Class) => void;
export function WebListener(given?: Class | string | { readonly value?: string }): ((type: Class) => void) | void {
  return decorate(given, (type) => void webListeners.add(type));
}
