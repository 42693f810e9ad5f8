import { Assert } from '../../../../lang/Assert.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { uncapitalised } from '../../../../lang/internal/capitalised.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { UserDetails } from '../UserDetails.js';

export type AccountFlag = 'isAccountNonExpired' | 'isAccountNonLocked' | 'isCredentialsNonExpired' | 'isEnabled';

/** One of a user's four checks: true if the user has no such method, and otherwise only if it answers exactly true. */
export function accountFlag(user: UserDetails, flag: AccountFlag): boolean {
  if (user[flag] === undefined) {
    // In Java, Lombok may have written the method from this field, so that a line-for-line port lacks it.
    const field = uncapitalised(flag.slice(2));
    Assert.state(
      Reflect.get(user, field) !== false,
      () => `${describeType(user)}.${field} is false, but only a method can bar an account. Add ${flag}(), which returns it.`,
    );
    return true;
  }
  Assert.state(typeof user[flag] === 'function', () => `${describeType(user)}.${flag} must be a method, not a field`);
  return requireSync(user[flag](), user, flag) === true;
}
