import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpStatus } from '../../../../../web/http/HttpStatus.js';
import type { AuthenticationDetailsSource } from '../../../../authentication/AuthenticationDetailsSource.js';
import { FactorGrantedAuthority } from '../../../../core/authority/FactorGrantedAuthority.js';
import { DelegatingAuthenticationEntryPoint } from '../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { HttpStatusEntryPoint } from '../../../../web/authentication/HttpStatusEntryPoint.js';
import { HttpStatusReturningLogoutSuccessHandler } from '../../../../web/authentication/logout/HttpStatusReturningLogoutSuccessHandler.js';
import { RememberMeServices } from '../../../../web/authentication/RememberMeServices.js';
import { BasicAuthenticationEntryPoint } from '../../../../web/authentication/www/BasicAuthenticationEntryPoint.js';
import { BasicAuthenticationFilter } from '../../../../web/authentication/www/BasicAuthenticationFilter.js';
import { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import type { SecurityContextRepository } from '../../../../web/context/SecurityContextRepository.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { isProgram, isXmlHttpRequest } from './internal/clients.js';
import { peer } from './internal/peers.js';
import { authenticationManagerOf, withShared } from './internal/shared.js';

type DetailsSource = Lambda<AuthenticationDetailsSource<HttpServletRequest, unknown>, 'buildDetails'>;

/** Logs callers in by HTTP Basic. Programs get the challenge, and a 204 after logout; an XMLHttpRequest gets a bare 401. */
export class HttpBasicConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  HttpBasicConfigurer<B>,
  B
> {
  readonly #challenge = new BasicAuthenticationEntryPoint();
  #entryPoint: AuthenticationEntryPoint;
  #detailsSource: DetailsSource | null = null;
  #repository: SecurityContextRepository | null = null;

  constructor() {
    super();
    this.#challenge.setRealmName('Realm');
    this.#entryPoint = DelegatingAuthenticationEntryPoint.builder()
      .addEntryPointFor(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED), isXmlHttpRequest())
      .defaultEntryPoint(this.#challenge)
      .build();
  }

  /** `Realm` by default. It has no effect on an entry point of your own. */
  realmName(realmName: string): this {
    Assert.hasText(realmName, 'realmName needs a name that is not empty');
    this.#challenge.setRealmName(realmName);
    return this;
  }

  authenticationEntryPoint(authenticationEntryPoint: Lambda<AuthenticationEntryPoint, 'commence'>): this {
    this.#entryPoint = AuthenticationEntryPoint.of(authenticationEntryPoint);
    return this;
  }

  authenticationDetailsSource(authenticationDetailsSource: DetailsSource): this {
    this.#detailsSource = authenticationDetailsSource;
    return this;
  }

  /** By default, a Basic login lasts for its request only. */
  securityContextRepository(securityContextRepository: SecurityContextRepository): this {
    this.#repository = securityContextRepository;
    return this;
  }

  override init(http: B): void {
    const programs = isProgram(http);
    const handling = peer(http, 'exceptionHandling');
    if (handling) {
      const entryPoint = this.postProcess(this.#entryPoint);
      handling.defaultAuthenticationEntryPointFor(entryPoint, programs);
      handling.defaultDeniedHandlerForMissingAuthority(
        (entryPoints: DelegatingAuthenticationEntryPoint.Builder) => entryPoints.addEntryPointFor(entryPoint, programs),
        FactorGrantedAuthority.PASSWORD_AUTHORITY,
      );
    }
    peer(http, 'logout')?.defaultLogoutSuccessHandlerFor(
      this.postProcess(new HttpStatusReturningLogoutSuccessHandler(HttpStatus.NO_CONTENT)),
      programs,
    );
  }

  override configure(http: B): void {
    const filter = new BasicAuthenticationFilter(authenticationManagerOf(http, this), this.#entryPoint);
    if (this.#detailsSource) filter.setAuthenticationDetailsSource(this.#detailsSource);
    if (this.#repository) filter.setSecurityContextRepository(this.#repository);
    withShared(http, RememberMeServices, (services) => filter.setRememberMeServices(services));
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
  }
}
