import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { FactorGrantedAuthority } from '../../../../core/authority/FactorGrantedAuthority.js';
import type { DelegatingAuthenticationEntryPoint } from '../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { ForwardAuthenticationFailureHandler } from '../../../../web/authentication/ForwardAuthenticationFailureHandler.js';
import { ForwardAuthenticationSuccessHandler } from '../../../../web/authentication/ForwardAuthenticationSuccessHandler.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { UsernamePasswordAuthenticationFilter } from '../../../../web/authentication/UsernamePasswordAuthenticationFilter.js';
import type { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractAuthenticationFilterConfigurer } from './AbstractAuthenticationFilterConfigurer.js';
import { peer } from './internal/peers.js';
import { withShared } from './internal/shared.js';

/** Logs users in by a form. Unless `loginPage` names yours, a page is generated at `/login`. */
export class FormLoginConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractAuthenticationFilterConfigurer<
  H,
  FormLoginConfigurer<H>,
  UsernamePasswordAuthenticationFilter
> {
  constructor() {
    super(new UsernamePasswordAuthenticationFilter());
  }

  override loginPage(loginPage: string): FormLoginConfigurer<H> {
    return super.loginPage(loginPage);
  }

  /** `username` by default. */
  usernameParameter(usernameParameter: string): this {
    this.getAuthenticationFilter().setUsernameParameter(usernameParameter);
    return this;
  }

  /** `password` by default. */
  passwordParameter(passwordParameter: string): this {
    this.getAuthenticationFilter().setPasswordParameter(passwordParameter);
    return this;
  }

  failureForwardUrl(forwardUrl: string): FormLoginConfigurer<H> {
    return this.failureHandler(new ForwardAuthenticationFailureHandler(forwardUrl));
  }

  successForwardUrl(forwardUrl: string): FormLoginConfigurer<H> {
    return this.successHandler(new ForwardAuthenticationSuccessHandler(forwardUrl));
  }

  /** @internal */
  processesLoginsAt(url: string): boolean {
    return this.getLoginProcessingUrl() === url;
  }

  override init(http: H): void {
    super.init(http);
    if (!this.isCustomLoginPage()) withShared(http, DefaultLoginPageGeneratingFilter, (page) => this.#describeFormTo(page));
    peer(http, 'exceptionHandling')?.defaultDeniedHandlerForMissingAuthority(
      (entryPoints: DelegatingAuthenticationEntryPoint.Builder) =>
        entryPoints.addEntryPointFor(this.getAuthenticationEntryPoint(), this.getAuthenticationEntryPointMatcher(http)),
      FactorGrantedAuthority.PASSWORD_AUTHORITY,
    );
  }

  protected createLoginProcessingUrlMatcher(loginProcessingUrl: string): RequestMatcher {
    return this.getRequestMatcherBuilder().matcher(HttpMethod.POST, loginProcessingUrl);
  }

  #describeFormTo(page: DefaultLoginPageGeneratingFilter): void {
    page.setFormLoginEnabled(true);
    page.setUsernameParameter(this.getAuthenticationFilter().getUsernameParameter());
    page.setPasswordParameter(this.getAuthenticationFilter().getPasswordParameter());
    page.setLoginPageUrl(this.getLoginPage());
    page.setFailureUrl(this.getFailureUrl());
    page.setAuthenticationUrl(this.getLoginProcessingUrl() ?? this.getLoginPage());
  }
}
