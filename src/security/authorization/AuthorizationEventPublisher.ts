import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import type { AuthorizationResult } from './AuthorizationResult.js';

/** Is told of every decision. A bean of this type replaces the default, which publishes denials. */
@Interface({ methods: ['publishAuthorizationEvent'], byShape: true })
export abstract class AuthorizationEventPublisher {
  abstract publishAuthorizationEvent(
    authentication: Supplier<Authentication>,
    object: unknown,
    result: AuthorizationResult | null,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthorizationEventPublisher, 'publishAuthorizationEvent'>): AuthorizationEventPublisher {
    return adapt(AuthorizationEventPublisher, 'publishAuthorizationEvent', implementation);
  }
}
