import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import type { AuthenticationProvider } from '../../../../../authentication/AuthenticationProvider.js';
import { InMemoryOneTimeTokenService } from '../../../../../authentication/ott/InMemoryOneTimeTokenService.js';
import { OneTimeTokenAuthenticationProvider } from '../../../../../authentication/ott/OneTimeTokenAuthenticationProvider.js';
import { OneTimeTokenService } from '../../../../../authentication/ott/OneTimeTokenService.js';
import type { HttpSecurity } from '../../builders/HttpSecurity.js';
import { AbstractAuthenticationFilterConfigurer } from '../AbstractAuthenticationFilterConfigurer.js';
import { csrfInput } from '../internal/csrfInput.js';
import { peer } from '../internal/peers.js';
import { withShared } from '../internal/shared.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import { optionalBean, uniqueBean } from '../../../../internal/beans.js';
import { FactorGrantedAuthority } from '../../../../../core/authority/FactorGrantedAuthority.js';
import { UserDetailsService } from '../../../../../core/userdetails/UserDetailsService.js';
import type { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import type { DelegatingAuthenticationEntryPoint } from '../../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { GenerateOneTimeTokenFilter } from '../../../../../web/authentication/ott/GenerateOneTimeTokenFilter.js';
import { GenerateOneTimeTokenRequestResolver } from '../../../../../web/authentication/ott/GenerateOneTimeTokenRequestResolver.js';
import { OneTimeTokenAuthenticationFilter } from '../../../../../web/authentication/ott/OneTimeTokenAuthenticationFilter.js';
import { OneTimeTokenGenerationSuccessHandler } from '../../../../../web/authentication/ott/OneTimeTokenGenerationSuccessHandler.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { DefaultOneTimeTokenSubmitPageGeneratingFilter } from '../../../../../web/authentication/ui/DefaultOneTimeTokenSubmitPageGeneratingFilter.js';
import { DefaultResourcesFilter } from '../../../../../web/authentication/ui/DefaultResourcesFilter.js';
import { required } from '../../../../../web/internal/required.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { Filter } from '../../../../../../servlet/Filter.js';
import { HttpMethod } from '../../../../../../web/http/HttpMethod.js';

/** Logs users in by a token that the application sends them. It needs a OneTimeTokenGenerationSuccessHandler, to do the sending. */
export class OneTimeTokenLoginConfigurer<
  H extends HttpSecurityBuilder = HttpSecurity,
> extends AbstractAuthenticationFilterConfigurer<H, OneTimeTokenLoginConfigurer<H>, OneTimeTokenAuthenticationFilter> {
  readonly #context: ApplicationContext | null;
  #service: OneTimeTokenService | null = null;
  #provider: AuthenticationProvider | null = null;
  #handler: OneTimeTokenGenerationSuccessHandler | null = null;
  #resolver: GenerateOneTimeTokenRequestResolver | null = null;
  #generatingUrl: string = GenerateOneTimeTokenFilter.DEFAULT_GENERATE_URL;
  #submitPageUrl: string = DefaultOneTimeTokenSubmitPageGeneratingFilter.DEFAULT_SUBMIT_PAGE_URL;
  #showSubmitPage = true;

  constructor(context: ApplicationContext | null) {
    super(new OneTimeTokenAuthenticationFilter());
    this.#context = context;
  }

  /** By default, a OneTimeTokenAuthenticationProvider over the UserDetailsService bean. */
  authenticationProvider(authenticationProvider: AuthenticationProvider): this {
    this.#provider = required(authenticationProvider, 'AuthenticationProvider');
    return this;
  }

  /** `/ott/generate` by default. */
  tokenGeneratingUrl(tokenGeneratingUrl: string): this {
    Assert.hasText(tokenGeneratingUrl, 'tokenGeneratingUrl() needs a path');
    this.#generatingUrl = tokenGeneratingUrl;
    return this;
  }

  /** By default, the bean of that type. */
  tokenGenerationSuccessHandler(handler: Lambda<OneTimeTokenGenerationSuccessHandler, 'handle'>): this {
    this.#handler = OneTimeTokenGenerationSuccessHandler.of(handler);
    return this;
  }

  /** Where tokens are posted: `/login/ott` by default, or your login page if you name one. */
  override loginProcessingUrl(loginProcessingUrl: string): OneTimeTokenLoginConfigurer<H> {
    Assert.hasText(loginProcessingUrl, 'loginProcessingUrl() needs a path');
    return super.loginProcessingUrl(loginProcessingUrl);
  }

  override loginPage(loginPage: string): OneTimeTokenLoginConfigurer<H> {
    return super.loginPage(loginPage);
  }

  showDefaultSubmitPage(show: boolean): this {
    this.#showSubmitPage = show;
    return this;
  }

  /** Shows the generated page at this path, instead of `/login/ott`. */
  defaultSubmitPageUrl(submitPageUrl: string): this {
    Assert.hasText(submitPageUrl, 'defaultSubmitPageUrl() needs a path');
    this.#submitPageUrl = submitPageUrl;
    return this.showDefaultSubmitPage(true);
  }

  /** By default, the bean of that type, or else an InMemoryOneTimeTokenService. */
  tokenService(oneTimeTokenService: OneTimeTokenService): this {
    this.#service = required(oneTimeTokenService, 'OneTimeTokenService');
    return this;
  }

  authenticationConverter(authenticationConverter: Lambda<AuthenticationConverter, 'convert'>): this {
    this.getAuthenticationFilter().setAuthenticationConverter(authenticationConverter);
    return this;
  }

  /** By default, the bean of that type, or else one that reads `username`. */
  generateRequestResolver(requestResolver: Lambda<GenerateOneTimeTokenRequestResolver, 'resolve'>): this {
    this.#resolver = GenerateOneTimeTokenRequestResolver.of(requestResolver);
    return this;
  }

  override init(http: H): void {
    if (this.getLoginProcessingUrl() === null)
      this.loginProcessingUrl(OneTimeTokenAuthenticationFilter.DEFAULT_LOGIN_PROCESSING_URL);
    super.init(http);
    http.authenticationProvider(this.postProcess(this.#provider ?? this.#defaultProvider()));
    if (!this.isCustomLoginPage()) withShared(http, DefaultLoginPageGeneratingFilter, (page) => this.#describeFormTo(page));
    peer(http, 'exceptionHandling')?.defaultDeniedHandlerForMissingAuthority(
      (entryPoints: DelegatingAuthenticationEntryPoint.Builder) =>
        entryPoints.addEntryPointFor(this.getAuthenticationEntryPoint(), this.getAuthenticationEntryPointMatcher(http)),
      FactorGrantedAuthority.OTT_AUTHORITY,
    );
  }

  override configure(http: H): void {
    super.configure(http);
    if (this.#showSubmitPage) http.addFilter(this.postProcess(this.#submitPage()));
    http.addFilter(this.postProcess(this.#generateFilter()));
    http.addFilter(DefaultResourcesFilter.css());
  }

  protected createLoginProcessingUrlMatcher(loginProcessingUrl: string): RequestMatcher {
    return this.getRequestMatcherBuilder().matcher(HttpMethod.POST, loginProcessingUrl);
  }

  #tokens(): OneTimeTokenService {
    return (this.#service ??= uniqueBean(this.#context, OneTimeTokenService) ?? new InMemoryOneTimeTokenService());
  }

  #defaultProvider(): AuthenticationProvider {
    const users = optionalBean(this.#context, UserDetailsService);
    Assert.state(
      users !== null,
      'oneTimeTokenLogin() has no users. Declare a UserDetailsService bean, or call authenticationProvider().',
    );
    return new OneTimeTokenAuthenticationProvider(this.#tokens(), users);
  }

  #describeFormTo(page: DefaultLoginPageGeneratingFilter): void {
    page.setOneTimeTokenEnabled(true);
    page.setOneTimeTokenGenerationUrl(this.#generatingUrl);
    if (page.getLoginPageUrl()) return;
    page.setLoginPageUrl(this.getLoginPage());
    page.setFailureUrl(`${this.getLoginPage()}?error`);
    page.setLogoutSuccessUrl(`${this.getLoginPage()}?logout`);
  }

  #submitPage(): Filter {
    const page = new DefaultOneTimeTokenSubmitPageGeneratingFilter();
    page.setResolveHiddenInputs(csrfInput);
    page.setRequestMatcher(this.getRequestMatcherBuilder().matcher(HttpMethod.GET, this.#submitPageUrl));
    page.setLoginProcessingUrl(this.getLoginProcessingUrl() ?? this.getLoginPage());
    return page;
  }

  #generateFilter(): Filter {
    const handler = this.#handler ?? uniqueBean(this.#context, OneTimeTokenGenerationSuccessHandler);
    Assert.state(
      handler !== null,
      'oneTimeTokenLogin() has no way to deliver tokens. Declare one OneTimeTokenGenerationSuccessHandler bean ' +
        '(a component needs @Implements), or call tokenGenerationSuccessHandler().',
    );
    const filter = new GenerateOneTimeTokenFilter(this.#tokens(), handler);
    filter.setRequestMatcher(this.getRequestMatcherBuilder().matcher(HttpMethod.POST, this.#generatingUrl));
    const resolver = this.#resolver ?? uniqueBean(this.#context, GenerateOneTimeTokenRequestResolver);
    if (resolver) filter.setRequestResolver(resolver);
    return filter;
  }
}
