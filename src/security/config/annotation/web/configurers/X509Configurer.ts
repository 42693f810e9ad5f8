import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { AuthenticationDetailsSource } from '../../../../authentication/AuthenticationDetailsSource.js';
import { FactorGrantedAuthority } from '../../../../core/authority/FactorGrantedAuthority.js';
import type { AuthenticationUserDetailsService } from '../../../../core/userdetails/AuthenticationUserDetailsService.js';
import { UserDetailsByNameServiceWrapper } from '../../../../core/userdetails/UserDetailsByNameServiceWrapper.js';
import { UserDetailsService } from '../../../../core/userdetails/UserDetailsService.js';
import type { DelegatingAuthenticationEntryPoint } from '../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { Http403ForbiddenEntryPoint } from '../../../../web/authentication/Http403ForbiddenEntryPoint.js';
import { PreAuthenticatedAuthenticationProvider } from '../../../../web/authentication/preauth/PreAuthenticatedAuthenticationProvider.js';
import type { PreAuthenticatedAuthenticationToken } from '../../../../web/authentication/preauth/PreAuthenticatedAuthenticationToken.js';
import { X509AuthenticationFilter } from '../../../../web/authentication/preauth/x509/X509AuthenticationFilter.js';
import type { X509PrincipalExtractor } from '../../../../web/authentication/preauth/x509/X509PrincipalExtractor.js';
import { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import { RequestAttributeSecurityContextRepository } from '../../../../web/context/RequestAttributeSecurityContextRepository.js';
import { uniqueBean } from '../../../internal/beans.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { peer } from './internal/peers.js';
import { authenticationManagerOf } from './internal/shared.js';
import { warnOfUnused } from './internal/warnOfUnused.js';

type DetailsSource = Lambda<AuthenticationDetailsSource<HttpServletRequest, unknown>, 'buildDetails'>;
type UserLoader = Lambda<AuthenticationUserDetailsService<PreAuthenticatedAuthenticationToken>, 'loadUserDetails'>;

/** Logs callers in by their client certificate, for one request at a time. The user name is the subject's CN. */
export class X509Configurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<X509Configurer<H>, H> {
  #filter: X509AuthenticationFilter | null = null;
  #extractor: Lambda<X509PrincipalExtractor, 'extractPrincipal'> | null = null;
  #detailsSource: DetailsSource | null = null;
  #users: UserLoader | null = null;

  /** Replaces the filter. It is used as it is, so it needs its own AuthenticationManager. */
  x509AuthenticationFilter(x509AuthenticationFilter: X509AuthenticationFilter): this {
    this.#filter = x509AuthenticationFilter;
    return this;
  }

  x509PrincipalExtractor(x509PrincipalExtractor: Lambda<X509PrincipalExtractor, 'extractPrincipal'>): this {
    this.#extractor = x509PrincipalExtractor;
    return this;
  }

  authenticationDetailsSource(authenticationDetailsSource: DetailsSource): this {
    this.#detailsSource = authenticationDetailsSource;
    return this;
  }

  /** By default, the chain's own, or else the only bean. */
  userDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): this {
    return this.authenticationUserDetailsService(new UserDetailsByNameServiceWrapper(UserDetailsService.of(userDetailsService)));
  }

  authenticationUserDetailsService(authenticationUserDetailsService: UserLoader): this {
    this.#users = authenticationUserDetailsService;
    return this;
  }

  override init(http: H): void {
    const provider = new PreAuthenticatedAuthenticationProvider();
    provider.setPreAuthenticatedUserDetailsService(this.#users ?? defaultUsersOf(http));
    provider.setGrantedAuthoritySupplier(() => [FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.X509_AUTHORITY)]);
    http.authenticationProvider(provider);
    const forbidden = new Http403ForbiddenEntryPoint();
    http.setSharedObject(AuthenticationEntryPoint, forbidden);
    peer(http, 'exceptionHandling')?.defaultDeniedHandlerForMissingAuthority(
      (entryPoints: DelegatingAuthenticationEntryPoint.Builder) => entryPoints.defaultEntryPoint(forbidden),
      FactorGrantedAuthority.X509_AUTHORITY,
    );
  }

  override configure(http: H): void {
    if (this.#filter) {
      const settings = { x509PrincipalExtractor: this.#extractor, authenticationDetailsSource: this.#detailsSource };
      warnOfUnused('x509()', settings, 'nothing reaches your own x509AuthenticationFilter. Use its setters instead.');
    }
    http.addFilter(this.#filter ?? this.#createFilter(http));
  }

  #createFilter(http: H): X509AuthenticationFilter {
    const filter = new X509AuthenticationFilter();
    filter.setAuthenticationManager(authenticationManagerOf(http, this));
    if (this.#extractor) filter.setPrincipalExtractor(this.#extractor);
    if (this.#detailsSource) filter.setAuthenticationDetailsSource(this.#detailsSource);
    filter.setSecurityContextRepository(new RequestAttributeSecurityContextRepository());
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    return this.postProcess(filter);
  }
}

function defaultUsersOf(http: HttpSecurityBuilder): UserLoader {
  const users = http.getSharedObject(UserDetailsService) ?? uniqueBean(http, UserDetailsService);
  Assert.state(
    users !== null,
    'x509() has no users to look certificates up in. Declare one UserDetailsService bean, or call userDetailsService() on it.',
  );
  return new UserDetailsByNameServiceWrapper(users);
}
