import { Assert } from '../../../../../lang/Assert.js';
import { UsernamePasswordAuthenticationFilter } from '../../../../web/authentication/UsernamePasswordAuthenticationFilter.js';
import { RequestMatcherRedirectFilter } from '../../../../web/RequestMatcherRedirectFilter.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';

/** Redirects `/.well-known/change-password`, which password managers open, to the application's page. */
export class PasswordManagementConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  PasswordManagementConfigurer<B>,
  B
> {
  #page = '/change-password';

  /** `/change-password` by default. */
  changePasswordPage(changePasswordPage: string): this {
    Assert.hasText(changePasswordPage, 'changePasswordPage needs a URL');
    this.#page = changePasswordPage;
    return this;
  }

  override configure(http: B): void {
    const wellKnown = this.getRequestMatcherBuilder().matcher('/.well-known/change-password');
    http.addFilterBefore(
      this.postProcess(new RequestMatcherRedirectFilter(wellKnown, this.#page)),
      UsernamePasswordAuthenticationFilter,
    );
  }
}
