import {
  AuthorizationFilter,
  Bean,
  Configuration,
  CookieRequestCache,
  Customizer,
  HttpSecurity,
  InMemoryTokenRepositoryImpl,
  NullRequestCache,
  PathPatternRequestMatcher,
  SecurityFilterChain,
  SessionCreationPolicy,
  SessionRegistry,
  SwitchUserFilter,
  UserDetailsService,
} from 'vernal';

@Configuration
export class Chains {
  private static readonly REMEMBER_ME_KEY = 'garden-key';

  /** Form login, Basic and logout under a prefix. CSRF is off, so that no token is the reason for a session. */
  private static site(http: HttpSecurity, prefix: string): HttpSecurity {
    return http
      .securityMatcher(prefix + '/**')
      .authorizeHttpRequests((requests) =>
        requests
          .requestMatchers(prefix + '/private')
          .authenticated()
          .requestMatchers(prefix + '/full')
          .fullyAuthenticated()
          .requestMatchers(prefix + '/remembered')
          .rememberMe()
          .requestMatchers(prefix + '/admin')
          .hasRole('ADMIN')
          .requestMatchers(prefix + '/impersonate')
          .hasAnyRole('ADMIN', 'PREVIOUS_ADMINISTRATOR')
          .anyRequest()
          .permitAll(),
      )
      .formLogin((form) => form.loginPage(prefix + '/login').defaultSuccessUrl(prefix + '/me'))
      .httpBasic(Customizer.withDefaults())
      .logout((logout) => logout.logoutUrl(prefix + '/logout'))
      .csrf((csrf) => csrf.disable());
  }

  @Bean
  stock(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/stock').build();
  }

  // When a session is created

  private static withPolicy(http: HttpSecurity, prefix: string, policy: SessionCreationPolicy): SecurityFilterChain {
    return Chains.site(http, prefix)
      .sessionManagement((sessions) => sessions.sessionCreationPolicy(policy))
      .build();
  }

  @Bean
  always(http: HttpSecurity): SecurityFilterChain {
    return Chains.withPolicy(http, '/always', SessionCreationPolicy.ALWAYS);
  }

  @Bean
  ifRequired(http: HttpSecurity): SecurityFilterChain {
    return Chains.withPolicy(http, '/if-required', SessionCreationPolicy.IF_REQUIRED);
  }

  @Bean
  never(http: HttpSecurity): SecurityFilterChain {
    return Chains.withPolicy(http, '/never', SessionCreationPolicy.NEVER);
  }

  @Bean
  stateless(http: HttpSecurity): SecurityFilterChain {
    return Chains.withPolicy(http, '/stateless', SessionCreationPolicy.STATELESS);
  }

  // What a login does to the session it finds

  @Bean
  changeId(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/change-id')
      .sessionManagement((sessions) => sessions.sessionFixation((fixation) => fixation.changeSessionId()))
      .build();
  }

  @Bean
  migrate(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/migrate')
      .sessionManagement((sessions) => sessions.sessionFixation((fixation) => fixation.migrateSession()))
      .build();
  }

  @Bean
  fresh(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/fresh')
      .sessionManagement((sessions) => sessions.sessionFixation((fixation) => fixation.newSession()))
      .build();
  }

  @Bean
  fixed(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/fixed')
      .sessionManagement((sessions) => sessions.sessionFixation((fixation) => fixation.none()))
      .build();
  }

  // Sessions that have ended, and too many sessions

  @Bean
  invalid(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/invalid')
      .sessionManagement((sessions) => sessions.invalidSessionUrl('/invalid/me?timed-out'))
      .csrf((csrf) => csrf.requireCsrfProtectionMatcher(PathPatternRequestMatcher.pathPattern('/invalid/form')))
      .build();
  }

  @Bean
  one(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return Chains.site(http, '/one')
      .sessionManagement((sessions) => sessions.maximumSessions(1).sessionRegistry(registry).expiredUrl('/one/login?expired'))
      .build();
  }

  @Bean
  strict(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return Chains.site(http, '/strict')
      .sessionManagement((sessions) => sessions.maximumSessions(1).sessionRegistry(registry).maxSessionsPreventsLogin(true))
      .build();
  }

  /** Two sessions each, and no limit for the administrator. Finds the registry bean by itself. */
  @Bean
  two(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/two')
      .sessionManagement((sessions) =>
        sessions.sessionConcurrency((concurrency) =>
          concurrency
            .maximumSessions((authentication) => (authentication.getName() === 'admin' ? -1 : 2))
            .expiredSessionStrategy((event) => event.getResponse().setStatus(410)),
        ),
      )
      .build();
  }

  // Saving the context, and the request that led to the login page

  @Bean
  explicit(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/explicit')
      .securityContext((context) => context.requireExplicitSave(true))
      .build();
  }

  @Bean
  implicit(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/implicit')
      .securityContext((context) => context.requireExplicitSave(false))
      .build();
  }

  @Bean
  nullCache(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/null-cache')
      .requestCache((cache) => cache.requestCache(new NullRequestCache()))
      .build();
  }

  @Bean
  cookieCache(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/cookie-cache')
      .requestCache((cache) => cache.requestCache(new CookieRequestCache()))
      .build();
  }

  // Remember-me

  @Bean
  token(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/token')
      .rememberMe((remember) => remember.key(Chains.REMEMBER_ME_KEY))
      .build();
  }

  @Bean
  sticky(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/sticky')
      .rememberMe((remember) => remember.key('another-key').alwaysRemember(true).tokenValiditySeconds(3600))
      .build();
  }

  @Bean
  tailored(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/tailored')
      .rememberMe((remember) =>
        remember
          .key(Chains.REMEMBER_ME_KEY)
          .rememberMeParameter('stay')
          .rememberMeCookieName('SID')
          .rememberMeCookieDomain('shop.example')
          .useSecureCookie(true),
      )
      .build();
  }

  /** No Basic here: its filter would catch the CookieTheftException and answer with a challenge. */
  @Bean
  series(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/series')
      .httpBasic((basic) => basic.disable())
      .rememberMe((remember) => remember.tokenRepository(new InMemoryTokenRepositoryImpl()))
      .build();
  }

  @Bean
  brief(http: HttpSecurity): SecurityFilterChain {
    return Chains.site(http, '/brief')
      .rememberMe((remember) => remember.tokenRepository(new InMemoryTokenRepositoryImpl()).tokenValiditySeconds(1))
      .build();
  }

  // Acting as another user

  @Bean
  switching(http: HttpSecurity, users: UserDetailsService): SecurityFilterChain {
    // Not a bean, or Boot would also register it with the container, outside the authorization rules.
    const filter = new SwitchUserFilter();
    filter.setUserDetailsService(users);
    filter.setSwitchUserUrl('/switch/impersonate');
    filter.setExitUserUrl('/switch/exit');
    filter.setTargetUrl('/switch/me');
    filter.setSwitchFailureUrl('/switch/me?failed');
    filter.afterPropertiesSet();
    return Chains.site(http, '/switch').addFilterAfter(filter, AuthorizationFilter).build();
  }
}
