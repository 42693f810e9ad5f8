// What an <http> keeps between requests: the security context, the saved request and the CSRF token.
import { convertValue } from '../../../context/internal/conversion.js';
import { Customizer } from '../../../security/config/Customizer.js';
import { SessionCreationPolicy } from '../../../security/config/http/SessionCreationPolicy.js';
import { SessionRegistry } from '../../../security/core/session/SessionRegistry.js';
import { SessionAuthenticationStrategy } from '../../../security/web/authentication/session/SessionAuthenticationStrategy.js';
import { SessionLimit } from '../../../security/web/authentication/session/SessionLimit.js';
import { HttpSessionSecurityContextRepository } from '../../../security/web/context/HttpSessionSecurityContextRepository.js';
import { RequestAttributeSecurityContextRepository } from '../../../security/web/context/RequestAttributeSecurityContextRepository.js';
import { SecurityContextRepository } from '../../../security/web/context/SecurityContextRepository.js';
import { CsrfTokenRepository } from '../../../security/web/csrf/CsrfTokenRepository.js';
import { CsrfTokenRequestHandler } from '../../../security/web/csrf/CsrfTokenRequestHandler.js';
import { HttpSessionRequestCache } from '../../../security/web/savedrequest/HttpSessionRequestCache.js';
import { RequestCache } from '../../../security/web/savedrequest/RequestCache.js';
import { ForceEagerSessionCreationFilter } from '../../../security/web/session/ForceEagerSessionCreationFilter.js';
import { InvalidSessionStrategy } from '../../../security/web/session/InvalidSessionStrategy.js';
import { SessionInformationExpiredStrategy } from '../../../security/web/session/SessionInformationExpiredStrategy.js';
import { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { type HttpElement, hasCsrf, isStateless } from './HttpElement.js';
import { urlMatcher } from './matchers.js';

export function configureSessions(chain: HttpElement): void {
  const { element, http, references } = chain;
  const policy = convertValue(element.get('create-session') ?? 'ifRequired', SessionCreationPolicy) as SessionCreationPolicy;
  const explicitSave = element.flag('security-context-explicit-save', true);
  http.setSharedObject(SessionCreationPolicy, policy);
  if (policy === SessionCreationPolicy.ALWAYS && explicitSave) http.addFilter(new ForceEagerSessionCreationFilter());
  http.sessionManagement((sessions) => sessions.enableSessionUrlRewriting(!element.flag('disable-url-rewriting', true)));
  http.securityContext((securityContext) => {
    securityContext.requireExplicitSave(explicitSave);
    securityContext.securityContextRepository(
      references.get(element, 'security-context-repository-ref', SecurityContextRepository) ?? contextRepository(policy),
    );
  });
  const management = element.child('session-management');
  management?.blame(() => configureManagement(chain, management));
  configureRequestCache(chain, policy);
}

/** Unlike HttpSecurity's default, it looks in one place only. */
function contextRepository(policy: SessionCreationPolicy): SecurityContextRepository {
  if (policy === SessionCreationPolicy.STATELESS) return new RequestAttributeSecurityContextRepository();
  const repository = new HttpSessionSecurityContextRepository();
  repository.setAllowSessionCreation(policy !== SessionCreationPolicy.NEVER);
  return repository;
}

/** Only these settings give the chain a SessionManagementFilter. */
export function wantsManagementFilter(element: XmlElement): boolean {
  const management = element.child('session-management');
  const settings = ['invalid-session-url', 'invalid-session-strategy-ref', 'session-authentication-error-url'];
  return (
    !!management &&
    (settings.some((name) => management.get(name)) || !management.flag('authentication-strategy-explicit-invocation', true))
  );
}

function configureManagement({ element: owner, http, references }: HttpElement, element: XmlElement): void {
  if (isStateless(owner)) throw element.fault('<session-management> does not go with create-session="stateless".');
  element.exclusive('invalid-session-url', 'invalid-session-strategy-ref');
  element.exclusive('session-fixation-protection', 'session-authentication-strategy-ref');
  http.sessionManagement((sessions) => {
    if (wantsManagementFilter(owner)) sessions.requireExplicitAuthenticationStrategy(false);
    element.with('invalid-session-url', (url) => sessions.invalidSessionUrl(url));
    element.with('session-authentication-error-url', (url) => sessions.sessionAuthenticationErrorUrl(url));
    element.with('session-fixation-protection', (kind) =>
      sessions.sessionFixation()[kind as 'none' | 'newSession' | 'migrateSession' | 'changeSessionId'](),
    );
    references.with(element, 'invalid-session-strategy-ref', InvalidSessionStrategy, (given) =>
      sessions.invalidSessionStrategy(given),
    );
    references.with(element, 'session-authentication-strategy-ref', SessionAuthenticationStrategy, (given) =>
      sessions.sessionAuthenticationStrategy(given),
    );
    const control = element.child('concurrency-control');
    if (!control) return;
    control.exclusive('max-sessions', 'max-sessions-ref');
    control.exclusive('expired-url', 'expired-session-strategy-ref');
    sessions.sessionConcurrency((concurrency) => {
      control.blame(() =>
        concurrency.maximumSessions(
          references.get(control, 'max-sessions-ref', SessionLimit) ?? control.integer('max-sessions') ?? 1,
        ),
      );
      concurrency.maxSessionsPreventsLogin(control.flag('error-if-maximum-exceeded'));
      control.with('expired-url', (url) => concurrency.expiredUrl(url));
      references.with(control, 'expired-session-strategy-ref', SessionInformationExpiredStrategy, (given) =>
        concurrency.expiredSessionStrategy(given),
      );
      references.with(control, 'session-registry-ref', SessionRegistry, (given) => concurrency.sessionRegistry(given));
    });
  });
}

function configureRequestCache({ element, http, context, references }: HttpElement, policy: SessionCreationPolicy): void {
  const given = references.get(element.child('request-cache'), 'ref', RequestCache);
  if (given) http.setSharedObject(RequestCache, given);
  if (isStateless(element)) return;
  if (!given) {
    const cache = new HttpSessionRequestCache();
    cache.setCreateSessionAllowed(policy === SessionCreationPolicy.IF_REQUIRED);
    // Replaying any other method would get it past the CSRF check.
    if (hasCsrf(element)) cache.setRequestMatcher(urlMatcher(context, element, '/**', 'GET'));
    http.setSharedObject(RequestCache, cache);
  }
  http.requestCache(Customizer.withDefaults());
}

export function configureCsrf({ element: owner, http, references }: HttpElement): void {
  if (!hasCsrf(owner)) return;
  const element = owner.child('csrf');
  http.csrf((csrf) => {
    references.with(element, 'request-matcher-ref', RequestMatcher, (given) => csrf.requireCsrfProtectionMatcher(given));
    references.with(element, 'token-repository-ref', CsrfTokenRepository, (given) => csrf.csrfTokenRepository(given));
    references.with(element, 'request-handler-ref', CsrfTokenRequestHandler, (given) => csrf.csrfTokenRequestHandler(given));
  });
}
