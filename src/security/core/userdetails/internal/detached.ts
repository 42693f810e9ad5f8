import { User } from '../User.js';
import type { UserDetails } from '../UserDetails.js';

/** A copy of a plain User, so that erasing a login's password leaves a cached one whole. Other classes cannot be copied. */
export function detached(user: UserDetails): UserDetails {
  return user.constructor === User ? User.withUserDetails(user).build() : user;
}
