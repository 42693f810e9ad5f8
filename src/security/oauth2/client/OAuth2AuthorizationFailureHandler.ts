import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import type { OAuth2AuthorizationException } from '../core/OAuth2AuthorizationException.js';

/** Is told of a client that could not be authorized or refreshed. The exception goes on to the caller. */
@Interface({ methods: ['onAuthorizationFailure'] })
export abstract class OAuth2AuthorizationFailureHandler {
  abstract onAuthorizationFailure(
    authorizationException: OAuth2AuthorizationException,
    principal: Authentication,
    attributes: ReadonlyMap<string, unknown>,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(
    implementation: Lambda<OAuth2AuthorizationFailureHandler, 'onAuthorizationFailure'>,
  ): OAuth2AuthorizationFailureHandler {
    return adapt(OAuth2AuthorizationFailureHandler, 'onAuthorizationFailure', implementation);
  }
}
