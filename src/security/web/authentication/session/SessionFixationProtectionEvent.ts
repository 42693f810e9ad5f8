import { Assert } from '../../../../lang/Assert.js';
import { AbstractAuthenticationEvent } from '../../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../../core/Authentication.js';

/** A login gave the session a new id. */
export class SessionFixationProtectionEvent extends AbstractAuthenticationEvent {
  readonly #oldSessionId: string;
  readonly #newSessionId: string;

  constructor(authentication: Authentication, oldSessionId: string, newSessionId: string) {
    super(authentication);
    Assert.hasLength(oldSessionId, 'The old session id must not be empty');
    Assert.hasLength(newSessionId, 'The new session id must not be empty');
    this.#oldSessionId = oldSessionId;
    this.#newSessionId = newSessionId;
  }

  getOldSessionId(): string {
    return this.#oldSessionId;
  }

  getNewSessionId(): string {
    return this.#newSessionId;
  }
}
