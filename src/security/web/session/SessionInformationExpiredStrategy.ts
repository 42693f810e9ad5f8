import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { SessionInformationExpiredEvent } from './SessionInformationExpiredEvent.js';

/** Answers the next request of a session that the SessionRegistry has marked as expired. The user is already logged out. */
@Interface({ methods: ['onExpiredSessionDetected'], byShape: true })
export abstract class SessionInformationExpiredStrategy {
  abstract onExpiredSessionDetected(event: SessionInformationExpiredEvent): Awaitable<void>;

  /** Makes one from a function. */
  static of(
    implementation: Lambda<SessionInformationExpiredStrategy, 'onExpiredSessionDetected'>,
  ): SessionInformationExpiredStrategy {
    return adapt(SessionInformationExpiredStrategy, 'onExpiredSessionDetected', implementation);
  }
}
