import {
  AuthenticatedAuthorizationManager,
  Argument,
  Authentication,
  Bean,
  Customizer,
  EnableMultiFactorAuthentication,
  FactorGrantedAuthority,
  GetMapping,
  HttpSecurity,
  HttpServletResponse,
  InMemoryUserDetailsManager,
  OneTimeTokenGenerationSuccessHandler,
  Order,
  RedirectOneTimeTokenGenerationSuccessHandler,
  RestController,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsService,
} from 'vernal';

@SpringBootApplication
@RestController
@EnableMultiFactorAuthentication({
  authorities: [FactorGrantedAuthority.PASSWORD_AUTHORITY, FactorGrantedAuthority.OTT_AUTHORITY],
})
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  private lastToken = 'none';

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('{noop}pw').roles('USER').build(),
      User.withUsername('root').password('{noop}pw').roles('ADMIN').build(),
      User.withUsername('locked').password('{noop}pw').roles('USER').accountLocked(true).build(),
    );
  }

  @Bean
  mailer(): OneTimeTokenGenerationSuccessHandler {
    const redirect = new RedirectOneTimeTokenGenerationSuccessHandler('/open/sent');
    return OneTimeTokenGenerationSuccessHandler.of((request, response, token) => {
      this.lastToken = token.getTokenValue();
      return redirect.handle(request, response, token);
    });
  }

  @Bean
  @Order(1)
  custom(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/c/**')
      .authorizeHttpRequests((rules) => rules.anyRequest().access(AuthenticatedAuthorizationManager.authenticated()))
      .oneTimeTokenLogin((ott) =>
        ott.loginPage('/c/signin').tokenGeneratingUrl('/c/generate').defaultSubmitPageUrl('/c/submit').permitAll(),
      )
      .build();
  }

  @Bean
  @Order(2)
  alone(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/a/**')
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .oneTimeTokenLogin((ott) => ott.loginProcessingUrl('/a/process').defaultSubmitPageUrl('/a/submit'))
      .build();
  }

  @Bean
  main(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) =>
        rules
          .requestMatchers('/open/**', '/error')
          .permitAll()
          .requestMatchers('/admin')
          .hasRole('ADMIN')
          .anyRequest()
          .authenticated(),
      )
      .formLogin(Customizer.withDefaults())
      .oneTimeTokenLogin(Customizer.withDefaults())
      .build();
  }

  @GetMapping('/open/token')
  token(response: HttpServletResponse): void {
    response.setContentType('text/plain');
    response.getWriter().write(this.lastToken);
  }

  @GetMapping(['/', '/me', '/admin', '/open/me', '/c/me'])
  me(@Argument(Authentication) user: Authentication | null): string {
    return user === null
      ? 'nobody'
      : `${user.getName()} [${user
          .getAuthorities()
          .map((each) => each.getAuthority())
          .sort()
          .join(', ')}]`;
  }
}
