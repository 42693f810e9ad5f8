import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Assert } from '../../../lang/Assert.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { UsernamePasswordAuthenticationToken } from '../../../security/authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../security/core/Authentication.js';
import { User } from '../../../security/core/userdetails/User.js';
import type { UserDetails } from '../../../security/core/userdetails/UserDetails.js';
import { UserDetailsService } from '../../../security/core/userdetails/UserDetailsService.js';
import { UsernameNotFoundException } from '../../../security/core/userdetails/UsernameNotFoundException.js';
import type { ExplainOptions } from '../RequestExplanation.js';

const INSTEAD = 'Give the roles or authorities instead.';

/** Null for an anonymous request. */
export async function callerOf(context: ApplicationContext, options: ExplainOptions): Promise<Authentication | null> {
  const { user, roles, authorities, authentication } = options;
  if (authentication) return authentication;
  if (roles === undefined && authorities === undefined) return user === undefined ? null : tokenOf(await lookUp(context, user));
  for (const role of roles ?? [])
    Assert.isTrue(!role.startsWith('ROLE_'), `A role gets the prefix ROLE_ by itself, so write ${role.slice(5)} for ${role}`);
  const held = [...(roles ?? []).map((role) => `ROLE_${role}`), ...(authorities ?? [])];
  return tokenOf(
    User.withUsername(user ?? 'user')
      .password('')
      .authorities(...held)
      .build(),
  );
}

function tokenOf(user: UserDetails): Authentication {
  return UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
}

async function lookUp(context: ApplicationContext, name: string): Promise<UserDetails> {
  const users = context.getBeanProvider(UserDetailsService).getIfUnique();
  Assert.isTrue(users !== null, `There is no single UserDetailsService bean in which to find "${name}". ${INSTEAD}`);
  try {
    return await users.loadUserByUsername(name);
  } catch (failure) {
    if (!(failure instanceof UsernameNotFoundException)) throw failure;
    throw new IllegalArgumentException(`The UserDetailsService knows no user "${name}". ${INSTEAD}`, failure);
  }
}
