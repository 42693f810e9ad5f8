import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { AuthenticationTrustResolver } from '../../../../authentication/AuthenticationTrustResolver.js';
import { SecurityContextHolderAwareRequestFilter } from '../../../../web/servletapi/SecurityContextHolderAwareRequestFilter.js';
import { GrantedAuthorityDefaults } from '../../../core/GrantedAuthorityDefaults.js';
import { uniqueBean } from '../../../internal/beans.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { peer } from './internal/peers.js';
import { asOneHandler, withShared } from './internal/shared.js';

/** Makes the request's `getUserPrincipal`, `isUserInRole`, `authenticate`, `login` and `logout` work. */
export class ServletApiConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  ServletApiConfigurer<H>,
  H
> {
  readonly #filter = new SecurityContextHolderAwareRequestFilter();

  /** What `isUserInRole` puts before a role. A GrantedAuthorityDefaults bean wins over it. */
  rolePrefix(rolePrefix: string): this {
    this.#filter.setRolePrefix(rolePrefix);
    return this;
  }

  override configure(http: H): void {
    const filter = this.#filter;
    withShared(http, AuthenticationManager, (manager) => filter.setAuthenticationManager(manager));
    withShared(http, AuthenticationTrustResolver, (resolver) => filter.setTrustResolver(resolver));
    const handling = peer(http, 'exceptionHandling');
    if (handling) filter.setAuthenticationEntryPoint(handling.getAuthenticationEntryPoint(http));
    const handlers = peer(http, 'logout')?.getLogoutHandlers();
    if (handlers) filter.setLogoutHandlers([asOneHandler(handlers)]);
    const defaults = uniqueBean(http, GrantedAuthorityDefaults);
    if (defaults) filter.setRolePrefix(defaults.getRolePrefix());
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
  }
}
