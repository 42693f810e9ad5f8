import { HttpServletResponse } from '../../../../../../../../servlet/http/HttpServletResponse.js';
import { AbstractAuthenticationToken } from '../../../../../../../authentication/AbstractAuthenticationToken.js';
import type { OidcLogoutToken } from '../../../../../../../oauth2/client/oidc/authentication/logout/OidcLogoutToken.js';

export const BACK_CHANNEL_PATH = '/logout/connect/back-channel/{registrationId}';

/** Marks the request that the application sends itself, with a session's cookie, to end that session. */
export const INTERNAL_LOGOUT = '_spring_security_internal_logout';

/** A verified logout token, as logout handlers are given it. */
export class OidcBackChannelLogoutAuthentication extends AbstractAuthenticationToken {
  readonly registrationId: string;
  readonly #token: OidcLogoutToken;

  constructor(token: OidcLogoutToken, registrationId: string) {
    super(null);
    this.#token = token;
    this.registrationId = registrationId;
    super.setAuthenticated(true);
  }

  getPrincipal(): OidcLogoutToken {
    return this.#token;
  }

  getCredentials(): OidcLogoutToken {
    return this.#token;
  }
}

export function refuseLogout(response: HttpServletResponse, error: string, description: string | null): void {
  response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
  response.setContentType('application/json');
  response.getOutputStream().write(Buffer.from(JSON.stringify({ error, error_description: description })));
}
