import { AbstractAuthenticationEvent } from '../../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';

/** A user is switching to another, or back. Its Authentication is the one being left. */
export class AuthenticationSwitchUserEvent extends AbstractAuthenticationEvent {
  readonly #targetUser: UserDetails | null;

  constructor(authentication: Authentication, targetUser: UserDetails | null) {
    super(authentication);
    this.#targetUser = targetUser;
  }

  /** Null on the way back to a principal that is not a UserDetails. */
  getTargetUser(): UserDetails | null {
    return this.#targetUser;
  }
}
