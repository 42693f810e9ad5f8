import {
  AnonymousAuthenticationFilter,
  AnyRequestMatcher,
  AuthenticatedAuthorizationManager,
  type Authentication,
  AuthorityAuthorizationManager,
  AuthorizationFilter,
  Bean,
  DaoAuthenticationProvider,
  DefaultSecurityFilterChain,
  DisableEncodeUrlFilter,
  ExceptionTranslationFilter,
  type Filter,
  Http403ForbiddenEntryPoint,
  HttpServletRequest,
  HttpSessionSecurityContextRepository,
  HttpStatus,
  HttpStatusEntryPoint,
  InMemoryUserDetailsManager,
  LoginUrlAuthenticationEntryPoint,
  NullRequestCache,
  Order,
  PathPatternRequestMatcher,
  PreAuthenticatedAuthenticationProvider,
  ProviderManager,
  RequestCacheAwareFilter,
  RequestHeaderAuthenticationFilter,
  RequestMapping,
  RequestMatcherDelegatingAuthorizationManager,
  RestController,
  SecurityContextHolder,
  SecurityContextHolderFilter,
  SecurityFilterChain,
  SingleResultAuthorizationManager,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsByNameServiceWrapper,
  UserDetailsService,
  WebAttributes,
} from 'vernal';
import { ApiKeyFilter, Logins, PinProvider } from './Logins.js';
import { Logouts } from './Logouts.js';

const { pathPattern } = PathPatternRequestMatcher;

@RestController
class Pages {
  /** Says how the request arrived, who made it, and why the last login failed, if it did. */
  @RequestMapping(['/open/**', '/private/**', '/admin/**', '/in/**', '/out/**', '/api/**', '/gateway/**', '/proxy/**'])
  echo(request: HttpServletRequest): string {
    const lines: string[] = [];
    lines.push(request.getDispatcherType() + ' ' + request.getMethod() + ' ' + request.getRequestURI());
    lines.push(Pages.describe(SecurityContextHolder.getContext().getAuthentication()!));
    if (request.getParameter('item') != null) lines.push('item=' + request.getParameter('item'));

    const inRequest = request.getAttribute<object>(WebAttributes.AUTHENTICATION_EXCEPTION);
    if (inRequest != null) lines.push('request holds ' + inRequest.constructor.name);
    const session = request.getSession(false);
    const inSession = session == null ? null : session.getAttribute<object>(WebAttributes.AUTHENTICATION_EXCEPTION);
    if (inSession != null) lines.push('session holds ' + inSession.constructor.name);
    return lines.join('\n');
  }

  private static describe(authentication: Authentication): string {
    const authorities = authentication
      .getAuthorities()
      .map((authority) => authority.getAuthority())
      .sort();
    const details = authentication.getDetails();
    return (
      authentication.constructor.name +
      ' ' +
      authentication.getName() +
      ' ' +
      authorities.join(',') +
      (typeof details === 'string' ? ' details=' + details : '')
    );
  }
}

/** No HttpSecurity anywhere: every filter is constructed, and every chain assembled, by hand. */
@SpringBootApplication({ components: [Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      App.user('alice').build(),
      App.user('alice@acme').roles('TENANT').build(),
      App.user('root').roles('USER', 'ADMIN').build(),
      App.user('locked').accountLocked(true).build(),
      App.user('disabled').disabled(true).build(),
      App.user('expired').accountExpired(true).build(),
      App.user('stale').credentialsExpired(true).build(),
    );
  }

  /** No session and no anonymous filter: without a key there is no authentication at all. */
  @Bean
  @Order(1)
  apiChain(): SecurityFilterChain {
    const translation = new ExceptionTranslationFilter(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED), new NullRequestCache());
    return new DefaultSecurityFilterChain(
      pathPattern('/api/**'),
      new ApiKeyFilter(),
      translation,
      new AuthorizationFilter(AuthorityAuthorizationManager.hasAuthority('api:read')),
    );
  }

  /** Trusts a gateway to name the user in SM_USER, and insists on that header. */
  @Bean
  @Order(2)
  gatewayChain(users: UserDetailsService): SecurityFilterChain {
    return App.preAuthenticated('/gateway/**', new RequestHeaderAuthenticationFilter(), users);
  }

  @Bean
  @Order(3)
  proxyChain(users: UserDetailsService): SecurityFilterChain {
    const filter = new RequestHeaderAuthenticationFilter();
    filter.setPrincipalRequestHeader('X-User');
    filter.setExceptionIfHeaderMissing(false);
    filter.setCheckForPrincipalChanges(true);
    return App.preAuthenticated('/proxy/**', filter, users);
  }

  @Bean
  @Order(4)
  siteChain(users: UserDetailsService): SecurityFilterChain {
    const passwords = new ProviderManager(new DaoAuthenticationProvider(users));
    const pinsThenPasswords = new ProviderManager([new PinProvider()], passwords);

    const filters: Filter[] = [];
    filters.push(new DisableEncodeUrlFilter());
    filters.push(new SecurityContextHolderFilter(new HttpSessionSecurityContextRepository()));
    filters.push(...Logouts.filters());
    filters.push(...Logins.filters(pinsThenPasswords));
    filters.push(new RequestCacheAwareFilter());
    filters.push(new AnonymousAuthenticationFilter('site'));
    filters.push(new ExceptionTranslationFilter(new LoginUrlAuthenticationEntryPoint('/open/login')));
    filters.push(
      new AuthorizationFilter(
        RequestMatcherDelegatingAuthorizationManager.builder()
          .add(pathPattern('/admin/**'), AuthorityAuthorizationManager.hasRole('ADMIN'))
          .add(pathPattern('/private/**'), AuthenticatedAuthorizationManager.authenticated())
          .add(AnyRequestMatcher.INSTANCE, SingleResultAuthorizationManager.permitAll())
          .build(),
      ),
    );
    return new DefaultSecurityFilterChain(AnyRequestMatcher.INSTANCE, filters);
  }

  private static preAuthenticated(
    pattern: string,
    filter: RequestHeaderAuthenticationFilter,
    users: UserDetailsService,
  ): SecurityFilterChain {
    const provider = new PreAuthenticatedAuthenticationProvider();
    provider.setPreAuthenticatedUserDetailsService(new UserDetailsByNameServiceWrapper(users));
    filter.setAuthenticationManager(new ProviderManager(provider));
    return new DefaultSecurityFilterChain(
      pathPattern(pattern),
      new SecurityContextHolderFilter(new HttpSessionSecurityContextRepository()),
      filter,
      new ExceptionTranslationFilter(new Http403ForbiddenEntryPoint(), new NullRequestCache()),
      new AuthorizationFilter(AuthenticatedAuthorizationManager.authenticated()),
    );
  }

  private static user(name: string): User.UserBuilder {
    return User.withUsername(name).password('{noop}pw').roles('USER');
  }
}
