import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import type { AuthenticationException } from '../core/AuthenticationException.js';

/** Is told of each login that a ProviderManager decides. */
@Interface({ methods: ['publishAuthenticationSuccess', 'publishAuthenticationFailure'], byShape: true })
export abstract class AuthenticationEventPublisher {
  abstract publishAuthenticationSuccess(authentication: Authentication): Awaitable<void>;
  abstract publishAuthenticationFailure(exception: AuthenticationException, authentication: Authentication): Awaitable<void>;
}
