import { ApplicationListener } from '../../../../../../../../context/ApplicationListener.js';
import type { Awaitable } from '../../../../../../../../lang/Awaitable.js';
import { LogFactory } from '../../../../../../../../lang/LogFactory.js';
import type { SecurityContextHolderStrategy } from '../../../../../../../core/context/SecurityContextHolderStrategy.js';
import { SessionDestroyedEvent, SessionIdChangedEvent } from '../../../../../../../core/session/SessionEvents.js';
import { OAuth2AuthorizedClientRefreshedEvent } from '../../../../../../../oauth2/client/event/OAuth2AuthorizedClientRefreshedEvent.js';
import type { OidcUserRefreshedEvent } from '../../../../../../../oauth2/client/oidc/authentication/event/OidcUserRefreshedEvent.js';
import type { OidcAuthorizedClientRefreshedEventListener } from '../../../../../../../oauth2/client/oidc/authentication/OidcAuthorizedClientRefreshedEventListener.js';
import { OidcSessionInformation } from '../../../../../../../oauth2/client/oidc/session/OidcSessionInformation.js';
import type { OAuth2AuthorizationRequestRedirectFilter } from '../../../../../../../oauth2/client/web/OAuth2AuthorizationRequestRedirectFilter.js';
import { currentExchange } from '../../../../../../../oauth2/core/internal/currentExchange.js';
import { OidcUser } from '../../../../../../../oauth2/core/oidc/user/OidcUser.js';
import { makeCurrent } from '../../../../../../../web/authentication/internal/logins.js';
import { HttpSessionSecurityContextRepository } from '../../../../../../../web/context/HttpSessionSecurityContextRepository.js';
import { SecurityContextRepository } from '../../../../../../../web/context/SecurityContextRepository.js';
import { CsrfToken } from '../../../../../../../web/csrf/CsrfToken.js';
import { HttpSessionEventPublisher } from '../../../../../../../web/session/HttpSessionEventPublisher.js';
import { contextOf } from '../../../../../../internal/beans.js';
import type { HttpSecurityBuilder } from '../../../../HttpSecurityBuilder.js';
import { peer } from '../../../internal/peers.js';
import { listenIn, oidcSessionsOf } from './clientParts.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer');

const loginChains = new WeakMap<object, OAuth2AuthorizationRequestRedirectFilter[]>();

/** Records the chain's OpenID Connect logins, and follows their sessions, for back-channel logout. */
export function recordOidcSessions(http: HttpSecurityBuilder): void {
  const registry = oidcSessionsOf(http);
  peer(http, 'sessionManagement')?.addSessionAuthenticationStrategy((authentication, request) => {
    const [user, session] = [authentication.getPrincipal(), request.getSession(false)];
    if (!(user instanceof OidcUser) || !session) return;
    const csrf = request.getAttribute<CsrfToken>(CsrfToken.name);
    return registry.saveSessionInformation(
      new OidcSessionInformation(session.getId(), csrf ? { [csrf.getHeaderName()]: csrf.getToken() } : {}, user),
    );
  });
  const follow = async (event: SessionIdChangedEvent): Promise<void> => {
    const moved = await registry.removeSessionInformation(event.getOldSessionId());
    if (moved) await registry.saveSessionInformation(moved.withSessionId(event.getNewSessionId()));
  };
  listenIn(
    http,
    ApplicationListener.of(follow, SessionIdChangedEvent),
    ApplicationListener.of((event) => registry.removeSessionInformation(event.getId()), SessionDestroyedEvent),
  );
  if (contextOf(http)?.getBeanNamesForType(HttpSessionEventPublisher).length === 0) {
    logger.warn(
      'There is no HttpSessionEventPublisher bean, so back-channel logout misses a session whose id changes after its login. Declare one.',
    );
  }
}

/** Has a refresh that brings an ID token replace the user who is logged in, also in the chain's repository. */
export function renewUsers(
  http: HttpSecurityBuilder,
  renewal: OidcAuthorizedClientRefreshedEventListener,
  filter: OAuth2AuthorizationRequestRedirectFilter,
  strategy: SecurityContextHolderStrategy,
): void {
  const contexts = http.getSharedObject(SecurityContextRepository) ?? new HttpSessionSecurityContextRepository();
  const context = contextOf(http);
  renewal.setSecurityContextHolderStrategy(strategy);
  renewal.setApplicationEventPublisher({
    async publishEvent(event: OidcUserRefreshedEvent): Promise<void> {
      const { request, response } = currentExchange();
      const renewed = makeCurrent(event.getAuthentication(), strategy);
      // The user may have logged out while the provider was being asked, and a save would log them in again.
      if (request && response && (await contexts.containsContext(request)))
        await contexts.saveContext(renewed, request, response);
      await context?.publishEvent(event);
    },
  });
  if (!context) return;
  const filters = loginChains.get(context) ?? [];
  loginChains.set(context, filters);
  if (filters.push(filter) > 1) for (const each of filters) each.leaveMarks();
  // Chains may map authorities differently, so among several only the one that serves the request has a say.
  const renew = (event: OAuth2AuthorizedClientRefreshedEvent): Awaitable<void> =>
    filters.length === 1 || filter.hasMarked(currentExchange().request) ? renewal.onApplicationEvent(event) : undefined;
  listenIn(http, ApplicationListener.of(renew, OAuth2AuthorizedClientRefreshedEvent));
}
