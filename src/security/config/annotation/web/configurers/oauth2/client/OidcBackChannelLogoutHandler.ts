import { Assert } from '../../../../../../../lang/Assert.js';
import { Implements } from '../../../../../../../lang/Implements.js';
import { LogFactory } from '../../../../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../../../../core/Authentication.js';
import { expandUriTemplate } from '../../../../../../oauth2/client/internal/uriTemplates.js';
import type { OidcLogoutToken } from '../../../../../../oauth2/client/oidc/authentication/logout/OidcLogoutToken.js';
import type { OidcSessionRegistry } from '../../../../../../oauth2/client/oidc/session/OidcSessionRegistry.js';
import { LogoutHandler } from '../../../../../../web/authentication/logout/LogoutHandler.js';
import { describeUrl } from '../../../../../../web/internal/describeRequest.js';
import { required } from '../../../../../../web/internal/required.js';
import {
  BACK_CHANNEL_PATH,
  INTERNAL_LOGOUT,
  OidcBackChannelLogoutAuthentication,
  refuseLogout,
} from './internal/BackChannelLogout.js';

const TIMEOUT_MILLIS = 10_000;

const logger = LogFactory.getLog('vernal.security.config.annotation.web.configurers.oauth2.client.OidcBackChannelLogoutHandler');

/** Ends each session that a logout token means, by posting to this application with its cookie, so that all logout handlers run. */
@Implements(LogoutHandler)
export class OidcBackChannelLogoutHandler implements LogoutHandler {
  readonly #registry: OidcSessionRegistry;
  #logoutUri = `{baseUrl}${BACK_CHANNEL_PATH}`;
  #cookieName: string | null = null;

  constructor(sessionRegistry: OidcSessionRegistry) {
    this.#registry = required(sessionRegistry, 'OidcSessionRegistry');
  }

  async logout(request: HttpServletRequest, response: HttpServletResponse, authentication: Authentication | null): Promise<void> {
    if (!(authentication instanceof OidcBackChannelLogoutAuthentication)) return;
    const token = authentication.getPrincipal();
    const uri = expandUriTemplate(this.#logoutUri, request, authentication.registrationId);
    const sessions = [...(await this.#registry.removeSessionInformation(token))];
    let missed = 0;
    for (const session of sessions) {
      const headers = {
        ...Object.fromEntries(session.getAuthorities()),
        cookie: this.#cookiesOf(session.getSessionId(), request),
      };
      const fault = await post(uri, headers, token);
      if (fault === null) continue;
      missed++;
      logger.error(
        `A back-channel logout left a session open: POST ${describeUrl(uri)} ${fault}. Set a logoutUri at which this application can reach itself.`,
      );
      // The provider may try again.
      await this.#registry.saveSessionInformation(session);
    }
    if (missed > 0) refuseLogout(response, 'partial_logout', `${missed} of ${sessions.length} sessions could not be ended`);
  }

  /** Where this application reaches itself. It may hold `{baseUrl}`, its parts, and `{registrationId}`. */
  setLogoutUri(logoutUri: string): void {
    Assert.hasText(logoutUri, 'A logout URI is required');
    this.#logoutUri = logoutUri;
  }

  /** By default, both the container's cookie and `SESSION` are sent. */
  setSessionCookieName(sessionCookieName: string): void {
    Assert.hasText(sessionCookieName, "The session cookie's name is required");
    this.#cookieName = sessionCookieName;
  }

  /** A session store's cookie holds the id in Base64, and the container's holds it as it is. Each ignores the other's form. */
  #cookiesOf(id: string, request: HttpServletRequest): string {
    const own = request.getServletContext().getSessionCookieConfig().getName() ?? 'JSESSIONID';
    const names = this.#cookieName === null ? [own, 'SESSION'] : [this.#cookieName];
    return names.map((name) => `${name}=${id}; ${name}=${Buffer.from(id).toString('base64')}`).join('; ');
  }
}

/** Null if it worked. A logout URL answers with a redirect, which is not followed. */
async function post(uri: string, headers: Record<string, string>, token: OidcLogoutToken): Promise<string | null> {
  const body = new URLSearchParams({ logout_token: token.getTokenValue(), [INTERNAL_LOGOUT]: 'true' });
  const signal = AbortSignal.timeout(TIMEOUT_MILLIS);
  try {
    const answer = await fetch(uri, { method: 'POST', headers, body, signal, redirect: 'manual' });
    await answer.body?.cancel();
    return answer.status < 400 ? null : `answered with status ${answer.status}`;
  } catch {
    // The failure may quote the cookie.
    return signal.aborted ? `gave no answer within ${TIMEOUT_MILLIS} ms` : 'could not be sent';
  }
}
