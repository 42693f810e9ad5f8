import type { Class } from '../../../../../lang/Class.js';

const marked = new WeakSet<object>();

/** Has beans of this class created before the global AuthenticationManager is built. */
export function markAsConfiguringAuthentication(type: Class): void {
  marked.add(type);
}

export function configuresAuthentication(type: Class | null): boolean {
  return type !== null && (marked.has(type) || configuresAuthentication(Object.getPrototypeOf(type) as Class | null));
}
