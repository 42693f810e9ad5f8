import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';

/** Decides whether a request starts an authorization, and makes it. */
@Interface({ methods: ['resolve'] })
export abstract class OAuth2AuthorizationRequestResolver {
  /** Null if it starts none. The id is given when the application needs a client that the user has not authorized. */
  abstract resolve(
    request: HttpServletRequest,
    clientRegistrationId?: string | null,
  ): Awaitable<OAuth2AuthorizationRequest | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OAuth2AuthorizationRequestResolver, 'resolve'>): OAuth2AuthorizationRequestResolver {
    return adapt(OAuth2AuthorizationRequestResolver, 'resolve', implementation);
  }
}
