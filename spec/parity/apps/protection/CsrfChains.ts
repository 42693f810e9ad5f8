import {
  AccessDeniedHandler,
  Bean,
  Configuration,
  CookieCsrfTokenRepository,
  CsrfTokenRequestAttributeHandler,
  Customizer,
  HttpMethod,
  HttpSecurity,
  HttpSessionCsrfTokenRepository,
  OrRequestMatcher,
  PathPatternRequestMatcher,
  RequestHeaderRequestMatcher,
  SecurityFilterChain,
  SessionCreationPolicy,
  XorCsrfTokenRequestAttributeHandler,
} from 'vernal';

@Configuration
export class CsrfChains {
  private static readonly NAME_THE_REASON = AccessDeniedHandler.of((_request, response, exception) => {
    response.setStatus(403);
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write(exception.constructor.name);
  });

  /** Form login and logout under a prefix, where only /private needs a user. */
  private static site(http: HttpSecurity, prefix: string): HttpSecurity {
    return http
      .securityMatcher(prefix + '/**')
      .authorizeHttpRequests((requests) =>
        requests
          .requestMatchers(prefix + '/private')
          .authenticated()
          .anyRequest()
          .permitAll(),
      )
      .formLogin((form) => form.loginPage(prefix + '/login').defaultSuccessUrl(prefix + '/echo'))
      .logout((logout) => logout.logoutUrl(prefix + '/logout'))
      .exceptionHandling((exceptions) => exceptions.accessDeniedHandler(CsrfChains.NAME_THE_REASON));
  }

  /** Nothing configured: default CSRF protection, refusals and headers. */
  @Bean
  stock(http: HttpSecurity): SecurityFilterChain {
    return http.securityMatcher('/stock/**').build();
  }

  @Bean
  xor(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/xor').build();
  }

  @Bean
  plain(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/plain')
      .csrf((csrf) => csrf.csrfTokenRequestHandler(new CsrfTokenRequestAttributeHandler()))
      .build();
  }

  /** Without an attribute name the handler has to load the token to learn one, so nothing is deferred. */
  @Bean
  eager(http: HttpSecurity): SecurityFilterChain {
    const handler = new XorCsrfTokenRequestAttributeHandler();
    handler.setCsrfRequestAttributeName(null);
    return CsrfChains.site(http, '/eager')
      .csrf((csrf) => csrf.csrfTokenRequestHandler(handler))
      .build();
  }

  @Bean
  cookie(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/cookie')
      .csrf((csrf) => csrf.csrfTokenRepository(new CookieCsrfTokenRepository()))
      .build();
  }

  @Bean
  spa(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/spa')
      .csrf((csrf) => csrf.spa())
      .build();
  }

  @Bean
  stateless(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/stateless')
      .httpBasic(Customizer.withDefaults())
      .sessionManagement((sessions) => sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
      .csrf((csrf) => csrf.spa())
      .build();
  }

  @Bean
  ignoring(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/ignoring')
      .csrf((csrf) =>
        csrf
          .ignoringRequestMatchers('/ignoring/hooks/*')
          .ignoringRequestMatchers(new RequestHeaderRequestMatcher('X-Client', 'batch')),
      )
      .build();
  }

  @Bean
  required(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/required')
      .csrf((csrf) =>
        csrf
          .requireCsrfProtectionMatcher(
            new OrRequestMatcher(
              PathPatternRequestMatcher.pathPattern('/required/guarded/**'),
              PathPatternRequestMatcher.pathPattern(HttpMethod.DELETE, '/**'),
            ),
          )
          .ignoringRequestMatchers('/required/guarded/exempt'),
      )
      .build();
  }

  @Bean
  named(http: HttpSecurity): SecurityFilterChain {
    const repository = new HttpSessionCsrfTokenRepository();
    repository.setHeaderName('X-Guard');
    repository.setParameterName('guard');
    repository.setSessionAttributeName('guardToken');
    return CsrfChains.site(http, '/named')
      .csrf((csrf) => csrf.csrfTokenRepository(repository))
      .build();
  }

  @Bean
  tailored(http: HttpSecurity): SecurityFilterChain {
    const repository = CookieCsrfTokenRepository.withHttpOnlyFalse();
    repository.setCookieName('SID');
    repository.setCookiePath('/tailored');
    repository.setHeaderName('X-Guard');
    repository.setParameterName('guard');
    repository.setCookieCustomizer((cookie) => cookie.sameSite('Strict').domain('shop.example'));
    return CsrfChains.site(http, '/tailored')
      .csrf((csrf) => csrf.csrfTokenRepository(repository).csrfTokenRequestHandler(new CsrfTokenRequestAttributeHandler()))
      .build();
  }

  @Bean
  off(http: HttpSecurity): SecurityFilterChain {
    return CsrfChains.site(http, '/off')
      .csrf((csrf) => csrf.disable())
      .build();
  }
}
