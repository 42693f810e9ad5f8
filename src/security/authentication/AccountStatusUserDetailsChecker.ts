import type { MessageSource } from '../../context/MessageSource.js';
import { MessageSourceAware } from '../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../context/support/MessageSourceAccessor.js';
import { Implements } from '../../lang/Implements.js';
import { SpringSecurityMessageSource } from '../core/SpringSecurityMessageSource.js';
import type { UserDetails } from '../core/userdetails/UserDetails.js';
import { UserDetailsChecker } from '../core/userdetails/UserDetailsChecker.js';
import { ACCOUNT_CHECKS, checkAccount } from './internal/accountChecks.js';

/** Refuses a user who is locked, disabled or expired, or whose password has expired, in that order. */
@Implements(UserDetailsChecker, MessageSourceAware)
export class AccountStatusUserDetailsChecker implements UserDetailsChecker, MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();

  check(user: UserDetails): void {
    checkAccount(user, [...ACCOUNT_CHECKS, 'isCredentialsNonExpired'], this.messages, 'AccountStatusUserDetailsChecker');
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }
}
