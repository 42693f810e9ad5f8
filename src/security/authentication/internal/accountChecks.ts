import type { MessageSourceAccessor } from '../../../context/support/MessageSourceAccessor.js';
import { type AccountFlag, accountFlag } from '../../core/userdetails/internal/accountFlag.js';
import type { UserDetails } from '../../core/userdetails/UserDetails.js';
import {
  AccountExpiredException,
  CredentialsExpiredException,
  DisabledException,
  LockedException,
} from '../AuthenticationExceptions.js';

const REFUSALS = {
  isAccountNonLocked: [LockedException, 'locked', 'This account is locked'],
  isEnabled: [DisabledException, 'disabled', 'This account is disabled'],
  isAccountNonExpired: [AccountExpiredException, 'expired', 'This account has expired'],
  isCredentialsNonExpired: [CredentialsExpiredException, 'credentialsExpired', "This account's password has expired"],
} as const;

/** The checks that need no password, first to last. */
export const ACCOUNT_CHECKS: readonly AccountFlag[] = ['isAccountNonLocked', 'isEnabled', 'isAccountNonExpired'];

/** Throws for the first check that fails, with the message whose code starts with `owner`. */
export function checkAccount(
  user: UserDetails,
  checks: readonly AccountFlag[],
  messages: MessageSourceAccessor,
  owner: string,
): void {
  const failed = checks.find((check) => !accountFlag(user, check));
  if (!failed) return;
  const [Refusal, code, fallback] = REFUSALS[failed];
  throw new Refusal(messages.getMessage(`${owner}.${code}`, fallback));
}
