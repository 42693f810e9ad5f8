import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { AbstractOAuth2AuthorizationGrantRequest } from './AbstractOAuth2AuthorizationGrantRequest.js';

/** Calls a token endpoint. */
@Interface({ methods: ['getTokenResponse'], byShape: true })
export abstract class OAuth2AccessTokenResponseClient<
  T extends AbstractOAuth2AuthorizationGrantRequest = AbstractOAuth2AuthorizationGrantRequest,
> {
  /** A refusal is an OAuth2AuthorizationException. */
  abstract getTokenResponse(authorizationGrantRequest: T): Awaitable<OAuth2AccessTokenResponse>;

  /** Makes one from a function. */
  static of<T extends AbstractOAuth2AuthorizationGrantRequest>(
    implementation: Lambda<OAuth2AccessTokenResponseClient<T>, 'getTokenResponse'>,
  ): OAuth2AccessTokenResponseClient<T> {
    return adapt<OAuth2AccessTokenResponseClient<T>, 'getTokenResponse'>(
      OAuth2AccessTokenResponseClient,
      'getTokenResponse',
      implementation,
    );
  }
}
