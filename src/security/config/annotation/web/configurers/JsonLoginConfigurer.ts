import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { HttpStatus } from '../../../../../web/http/HttpStatus.js';
import type { AuthenticationDetailsSource } from '../../../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationFailureHandler } from '../../../../web/authentication/AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from '../../../../web/authentication/AuthenticationSuccessHandler.js';
import { HttpStatusEntryPoint } from '../../../../web/authentication/HttpStatusEntryPoint.js';
import { claimsJson } from '../../../../web/authentication/internal/jsonBody.js';
import { JsonLoginFilter } from '../../../../web/authentication/internal/JsonLoginFilter.js';
import { HttpStatusReturningLogoutSuccessHandler } from '../../../../web/authentication/logout/HttpStatusReturningLogoutSuccessHandler.js';
import { RememberMeServices } from '../../../../web/authentication/RememberMeServices.js';
import { SessionAuthenticationStrategy } from '../../../../web/authentication/session/SessionAuthenticationStrategy.js';
import { UsernamePasswordAuthenticationFilter } from '../../../../web/authentication/UsernamePasswordAuthenticationFilter.js';
import { isOutage } from '../../../../web/internal/outage.js';
import { asciiJson, sendProblem, sendText } from '../../../../web/internal/sendProblem.js';
import { AndRequestMatcher } from '../../../../web/util/matcher/AndRequestMatcher.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { FormLoginConfigurer } from './FormLoginConfigurer.js';
import { HttpBasicConfigurer } from './HttpBasicConfigurer.js';
import { isProgram } from './internal/clients.js';
import { peer } from './internal/peers.js';
import { authenticationManagerOf, withShared } from './internal/shared.js';
import { OAuth2ResourceServerConfigurer } from './oauth2/server/resource/OAuth2ResourceServerConfigurer.js';

type DetailsSource = Lambda<AuthenticationDetailsSource<HttpServletRequest, unknown>, 'buildDetails'>;

/** Ours, not Spring's. Logs users in by a JSON object posted to `/login`, with all the steps of form login, and answers in JSON. */
export class JsonLoginConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  JsonLoginConfigurer<H>,
  H
> {
  #url = '/login';
  #usernameField = 'username';
  #passwordField = 'password';
  #detailsSource: DetailsSource | null = null;
  #successHandler = AuthenticationSuccessHandler.of((_request, response, authentication) =>
    sendText(response, 200, 'application/json', asciiJson({ username: authentication.getName() })),
  );
  #failureHandler = AuthenticationFailureHandler.of((request, response, failure) =>
    isOutage(failure)
      ? sendProblem(request, response, 500, 'Signing in is not possible at the moment. Please try again later.')
      : sendProblem(request, response, 401, 'The login was not accepted.'),
  );

  /** `/login` by default. Form login may share it. */
  loginProcessingUrl(loginProcessingUrl: string): this {
    Assert.hasText(loginProcessingUrl, 'loginProcessingUrl needs a path');
    this.#url = loginProcessingUrl;
    return this;
  }

  /** The field of the body: `username` by default. */
  usernameParameter(usernameParameter: string): this {
    Assert.hasText(usernameParameter, 'The username parameter needs a name');
    this.#usernameField = usernameParameter;
    return this;
  }

  /** The field of the body: `password` by default. */
  passwordParameter(passwordParameter: string): this {
    Assert.hasText(passwordParameter, 'The password parameter needs a name');
    this.#passwordField = passwordParameter;
    return this;
  }

  /** By default, 200 with `{"username": ...}`. */
  successHandler(successHandler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): this {
    this.#successHandler = AuthenticationSuccessHandler.of(successHandler);
    return this;
  }

  /** By default, 401 with one RFC 9457 body for every cause. */
  failureHandler(failureHandler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): this {
    this.#failureHandler = AuthenticationFailureHandler.of(failureHandler);
    return this;
  }

  authenticationDetailsSource(authenticationDetailsSource: DetailsSource): this {
    this.#detailsSource = authenticationDetailsSource;
    return this;
  }

  override init(http: H): void {
    const programs = isProgram(http);
    // Where another login has a challenge for programs, a bare 401 must not take its place.
    if (!http.getConfigurer(HttpBasicConfigurer) && !http.getConfigurer(OAuth2ResourceServerConfigurer)) {
      peer(http, 'exceptionHandling')?.defaultAuthenticationEntryPointFor(
        new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED),
        programs,
      );
    }
    peer(http, 'logout')?.defaultLogoutSuccessHandlerFor(
      new HttpStatusReturningLogoutSuccessHandler(HttpStatus.NO_CONTENT),
      programs,
    );
  }

  override configure(http: H): void {
    const filter = new JsonLoginFilter(this.#loginMatcher(http), this.#usernameField, this.#passwordField);
    filter.setAuthenticationManager(authenticationManagerOf(http, this));
    filter.setAuthenticationSuccessHandler(this.#successHandler);
    filter.setAuthenticationFailureHandler(this.#failureHandler);
    if (this.#detailsSource) filter.setAuthenticationDetailsSource(this.#detailsSource);
    withShared(http, SessionAuthenticationStrategy, (strategy) => filter.setSessionAuthenticationStrategy(strategy));
    withShared(http, RememberMeServices, (services) => filter.setRememberMeServices(services));
    const securityContext = peer(http, 'securityContext');
    if (securityContext?.isRequireExplicitSave())
      filter.setSecurityContextRepository(securityContext.getSecurityContextRepository());
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilterBefore(this.postProcess(filter), UsernamePasswordAuthenticationFilter);
  }

  /** At a URL that form login shares, whatever is not JSON is left to it. */
  #loginMatcher(http: H): RequestMatcher {
    const post = this.getRequestMatcherBuilder().matcher(HttpMethod.POST, this.#url);
    const shared = http.getConfigurer(FormLoginConfigurer)?.processesLoginsAt(this.#url);
    return shared ? new AndRequestMatcher(post, RequestMatcher.of(claimsJson)) : post;
  }
}
