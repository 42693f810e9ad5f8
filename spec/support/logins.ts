import { UsernamePasswordAuthenticationToken } from '../../src/security/authentication/UsernamePasswordAuthenticationToken.js';
import type { GrantedAuthority } from '../../src/security/core/GrantedAuthority.js';
import { User } from '../../src/security/core/userdetails/User.js';
import type { UserDetails } from '../../src/security/core/userdetails/UserDetails.js';

/** A user with ROLE_USER whose password is "pw". */
export const userNamed = (name: string) => User.withUsername(name).password('{noop}pw').roles('USER');

/** A request to log in. */
export const attempt = (name: string, password: unknown = 'pw') =>
  UsernamePasswordAuthenticationToken.unauthenticated(name, password);

export const authoritiesOf = (holder: { getAuthorities(): readonly GrantedAuthority[] } | null) =>
  holder?.getAuthorities().map((authority) => authority.getAuthority());

/** A UserCache that keeps the very objects it is given. */
export function mapUserCache() {
  const users = new Map<string, UserDetails>();
  return {
    users,
    getUserFromCache: (name: string) => users.get(name) ?? null,
    putUserInCache: (user: UserDetails) => void users.set(user.getUsername(), user),
    removeUserFromCache: (name: string) => void users.delete(name),
  };
}
