import { createParameterAnnotation } from '../../../../web/method/ParameterAnnotation.js';

/**
 * Gives a controller's parameter the user's client for a registration, authorized or refreshed as need be. Without an id, it is
 * the one that the user logged in through.
 *
 * @example
 * ```ts
 * @GetMapping('/events')
 * events(@RegisteredOAuth2AuthorizedClient('calendar') client: OAuth2AuthorizedClient) {}
 * ```
 */
export const RegisteredOAuth2AuthorizedClient = createParameterAnnotation<{ registrationId?: string; value?: string }>(
  'RegisteredOAuth2AuthorizedClient',
);
