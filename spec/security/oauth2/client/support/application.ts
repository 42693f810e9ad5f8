import {
  Argument,
  Authentication,
  Bean,
  ClientRegistrationRepository,
  Configuration,
  CsrfToken,
  Customizer,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpSessionEventPublisher,
  OAuth2AuthorizedClient,
  OidcClientInitiatedLogoutSuccessHandler,
  RegisteredOAuth2AuthorizedClient,
  RestController,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
  WebApplicationContextUtils,
  type Class,
} from 'vernal';

const listOf = (items: Iterable<unknown>) => `[${[...items].sort().join(', ')}]`;
const describeClient = (client: OAuth2AuthorizedClient) =>
  `${client.getPrincipalName()} ${client.getAccessToken().getTokenValue()} ${listOf(client.getAccessToken().getScopes())} ${client.getRefreshToken()?.getTokenValue() ?? null}`;

@RestController
class Pages {
  @GetMapping('/open/me')
  me(@Argument(Authentication) user: Authentication, request: HttpServletRequest): string {
    const failure = request.getSession(false)?.getAttribute('SPRING_SECURITY_LAST_EXCEPTION');
    const why = failure ? ` after ${failure.getError?.().getErrorCode() ?? failure.name}` : '';
    if (!user) return `nobody${why}`;
    return `${user.getName()} ${user.getPrincipal().getAttribute('email')} ${listOf(user.getAuthorities().map((each) => each.getAuthority()))}${why}`;
  }

  @GetMapping('/open/csrf')
  csrf(token: CsrfToken): string {
    return `name="_csrf" value="${token.getToken()}"`;
  }

  @GetMapping('/open/filters')
  filters(request: HttpServletRequest): string {
    const context = WebApplicationContextUtils.getRequiredWebApplicationContext(request.getServletContext());
    return context
      .getBean(SecurityFilterChain)
      .getFilters()
      .map((filter) => filter.constructor.name)
      .join(' ');
  }

  @GetMapping(['/token/current', '/admin/token'])
  current(@RegisteredOAuth2AuthorizedClient client: OAuth2AuthorizedClient): string {
    return describeClient(client);
  }

  @GetMapping(['/token/calendar', '/open/calendar'])
  calendar(@RegisteredOAuth2AuthorizedClient('calendar') client: OAuth2AuthorizedClient): string {
    return describeClient(client);
  }

  @GetMapping('/open/job')
  job(@RegisteredOAuth2AuthorizedClient({ registrationId: 'job' }) client: OAuth2AuthorizedClient): string {
    return describeClient(client);
  }
}

/** A chain with every feature, and then the spec's own settings. */
export function loginChain(configure: (http: HttpSecurity) => unknown = () => {}): Class {
  @Configuration
  class LoginChain {
    @Bean
    chain(http: HttpSecurity, registrations: ClientRegistrationRepository): SecurityFilterChain {
      const atProvider = new OidcClientInitiatedLogoutSuccessHandler(registrations);
      atProvider.setPostLogoutRedirectUri('{baseUrl}/bye?from={registrationId}');
      http
        .authorizeHttpRequests((rules) => rules.requestMatchers('/open/**', '/error').permitAll().anyRequest().authenticated())
        .oauth2Login(Customizer.withDefaults())
        .oauth2Client(Customizer.withDefaults())
        .oidcLogout((logout) => logout.backChannel(Customizer.withDefaults()))
        .logout((logout) => logout.logoutSuccessHandler(atProvider));
      configure(http);
      return http.build();
    }

    @Bean
    sessionEvents(): HttpSessionEventPublisher {
      return new HttpSessionEventPublisher();
    }
  }
  return LoginChain;
}

/** The caller closes the context. */
export async function startApplication(components: Class[], args: string[]) {
  @SpringBootApplication({ components: [Pages, ...components] })
  class App {}
  const context = await SpringApplication.run(
    App,
    '--server.address=127.0.0.1',
    '--server.port=0',
    '--server.shutdown=immediate',
    ...args,
  );
  return { context, origin: `http://127.0.0.1:${context.getWebServer().getPort()}` };
}
