import { DefaultLoginPageGeneratingFilter } from '../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { DefaultLogoutPageGeneratingFilter } from '../../../../web/authentication/ui/DefaultLogoutPageGeneratingFilter.js';
import { DefaultResourcesFilter } from '../../../../web/authentication/ui/DefaultResourcesFilter.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { peer } from './internal/peers.js';
import { csrfInput } from './internal/csrfInput.js';

/** Adds the generated login and logout pages, if a login needs them and no entry point was named. */
export class DefaultLoginPageConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  DefaultLoginPageConfigurer<H>,
  H
> {
  readonly #loginPage = new DefaultLoginPageGeneratingFilter();
  readonly #logoutPage = new DefaultLogoutPageGeneratingFilter();

  override init(http: H): void {
    this.#loginPage.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    this.#loginPage.setResolveHiddenInputs(csrfInput);
    this.#logoutPage.setResolveHiddenInputs(csrfInput);
    http.setSharedObject(DefaultLoginPageGeneratingFilter, this.#loginPage);
  }

  override configure(http: H): void {
    if (!this.#loginPage.isEnabled() || peer(http, 'exceptionHandling')?.hasExplicitEntryPoint()) return;
    http.addFilter(this.postProcess(this.#loginPage));
    if (!buildsSecurity5(http)) http.addFilter(DefaultResourcesFilter.css());
    if (peer(http, 'logout')) http.addFilter(this.#logoutPage);
  }
}
