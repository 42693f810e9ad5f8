import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** Is told of a client that was authorized or refreshed, to save it. */
@Interface({ methods: ['onAuthorizationSuccess'] })
export abstract class OAuth2AuthorizationSuccessHandler {
  /** In a request, the attributes hold it and its response, under `HttpServletRequest.name` and `HttpServletResponse.name`. */
  abstract onAuthorizationSuccess(
    authorizedClient: OAuth2AuthorizedClient,
    principal: Authentication,
    attributes: ReadonlyMap<string, unknown>,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(
    implementation: Lambda<OAuth2AuthorizationSuccessHandler, 'onAuthorizationSuccess'>,
  ): OAuth2AuthorizationSuccessHandler {
    return adapt(OAuth2AuthorizationSuccessHandler, 'onAuthorizationSuccess', implementation);
  }
}
