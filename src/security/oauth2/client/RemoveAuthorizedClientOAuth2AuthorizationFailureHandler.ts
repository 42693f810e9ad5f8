import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { Authentication } from '../../core/Authentication.js';
import { required } from '../../web/internal/required.js';
import type { OAuth2AuthorizationException } from '../core/OAuth2AuthorizationException.js';
import { ClientAuthorizationException } from './ClientAuthorizationException.js';
import { OAuth2AuthorizationFailureHandler } from './OAuth2AuthorizationFailureHandler.js';

type Remover = RemoveAuthorizedClientOAuth2AuthorizationFailureHandler.OAuth2AuthorizedClientRemover;

/** Forgets a client whose tokens the provider has refused, so that it is authorized anew. After an outage, it is kept. */
@Implements(OAuth2AuthorizationFailureHandler)
export class RemoveAuthorizedClientOAuth2AuthorizationFailureHandler implements OAuth2AuthorizationFailureHandler {
  static readonly DEFAULT_REMOVE_AUTHORIZED_CLIENT_ERROR_CODES: ReadonlySet<string> = new Set(['invalid_token', 'invalid_grant']);

  readonly #remover: Remover;
  readonly #codes: ReadonlySet<string>;

  constructor(
    remover: Lambda<Remover, 'removeAuthorizedClient'>,
    errorCodes: Iterable<string> = RemoveAuthorizedClientOAuth2AuthorizationFailureHandler.DEFAULT_REMOVE_AUTHORIZED_CLIENT_ERROR_CODES,
  ) {
    this.#remover =
      typeof remover === 'function' ? { removeAuthorizedClient: remover } : required(remover, 'OAuth2AuthorizedClientRemover');
    this.#codes = new Set(errorCodes);
  }

  onAuthorizationFailure(
    failure: OAuth2AuthorizationException,
    principal: Authentication,
    attributes: ReadonlyMap<string, unknown>,
  ): Awaitable<void> {
    if (!(failure instanceof ClientAuthorizationException) || !this.#codes.has(failure.getError().getErrorCode())) return;
    return this.#remover.removeAuthorizedClient(failure.getClientRegistrationId(), principal, attributes);
  }
}

export declare namespace RemoveAuthorizedClientOAuth2AuthorizationFailureHandler {
  /** Removes a client from wherever it is kept. */
  interface OAuth2AuthorizedClientRemover {
    removeAuthorizedClient(
      clientRegistrationId: string,
      principal: Authentication,
      attributes: ReadonlyMap<string, unknown>,
    ): Awaitable<void>;
  }
}
