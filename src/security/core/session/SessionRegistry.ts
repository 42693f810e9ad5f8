import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { SessionInformation } from './SessionInformation.js';

/** Knows which sessions each user has. */
@Interface({ methods: ['getAllSessions', 'getSessionInformation', 'registerNewSession'], byShape: true })
export abstract class SessionRegistry {
  abstract getAllPrincipals(): Awaitable<unknown[]>;
  abstract getAllSessions(principal: unknown, includeExpiredSessions: boolean): Awaitable<SessionInformation[]>;
  abstract getSessionInformation(sessionId: string): Awaitable<SessionInformation | null>;
  /** Does nothing for an unknown session. */
  abstract refreshLastRequest(sessionId: string): Awaitable<void>;
  abstract registerNewSession(sessionId: string, principal: unknown): Awaitable<void>;
  /** Does nothing for an unknown session. */
  abstract removeSessionInformation(sessionId: string): Awaitable<void>;
}
