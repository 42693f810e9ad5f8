import { AccessDeniedException } from '../../access/AccessDeniedException.js';
import type { Log } from '../../../lang/Log.js';
import type { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { UsernamePasswordAuthenticationToken } from '../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../core/Authentication.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { User } from '../../core/userdetails/User.js';

/** The user who is logged in, once the manager, if there is one, has accepted their old password. */
export async function confirmCurrentUser(
  strategy: SecurityContextHolderStrategy,
  manager: AuthenticationManager | null,
  oldPassword: string | null,
  logger: Log,
): Promise<Authentication> {
  const current = strategy.getContext().getAuthentication();
  if (!current) throw new AccessDeniedException('Nobody is logged in, so there is no password to change');
  if (manager) await manager.authenticate(UsernamePasswordAuthenticationToken.unauthenticated(current.getName(), oldPassword));
  else logger.warn('changePassword() did not check the old password. To have it checked, call setAuthenticationManager().');
  return current;
}

/** A new password is often the result of `encode`, which is easily left without its `await`. */
export function requireStorable(password: string | null): string | null {
  return new User('-', password, []).getPassword();
}
