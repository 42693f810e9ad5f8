import { requireSync } from '../../../lang/internal/awaitables.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { Principal } from '../../../lang/Principal.js';
import type { UserDetails } from '../userdetails/UserDetails.js';

const identities = new WeakMap<object, number>();
let nextIdentity = 1;

/** Java's `String.valueOf`. Objects with no `toString` of their own differ, so that two users never share a name. */
export function textOfValue(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) return value.toString();
  if (!identities.has(value)) identities.set(value, nextIdentity++);
  return `${describeType(value)}@${identities.get(value)}`;
}

/** The name that a principal states: its username, or its `getName()`. Null if it has neither. */
export function statedNameOf(principal: unknown): string | null {
  if (typeof principal === 'string') return principal;
  if (typeof principal !== 'object' || principal === null) return null;
  const user = principal as Partial<UserDetails & Principal>;
  // An introspected token's principal has getUsername() too, but no password, and goes by its getName().
  const isNamedOtherwise = typeof user.getName === 'function' && typeof user.getPassword !== 'function';
  if (!isNamedOtherwise && typeof user.getUsername === 'function' && typeof user.getAuthorities === 'function') {
    return requireSync(user.getUsername(), user, 'getUsername');
  }
  return typeof user.getName === 'function' ? requireSync(user.getName(), user, 'getName') : null;
}

/** What `Authentication.getName()` gives for this principal. */
export function nameOfPrincipal(principal: unknown): string {
  return principal == null ? '' : (statedNameOf(principal) ?? textOfValue(principal));
}
