import {
  Bean,
  Configuration,
  ContentSecurityPolicyNonce,
  CrossOriginEmbedderPolicy,
  CrossOriginOpenerPolicy,
  CrossOriginResourcePolicy,
  Customizer,
  DelegatingRequestMatcherHeaderWriter,
  HeaderValue,
  HeaderWriter,
  HttpSecurity,
  PathPatternRequestMatcher,
  ReferrerPolicy,
  SecurityFilterChain,
  StaticHeadersWriter,
} from 'vernal';

@Configuration
export class HeaderChains {
  @Bean
  csp(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/csp/**')
      .headers((headers) => headers.contentSecurityPolicy((csp) => csp.policyDirectives("default-src 'self'; img-src *")))
      .build();
  }

  @Bean
  report(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/report/**')
      .headers((headers) =>
        headers.contentSecurityPolicy((csp) =>
          csp
            .policyDirectives("script-src 'self'; report-uri /violations")
            .reportOnly()
            .requestMatchers('/report/respond', '/report/hooks/*'),
        ),
      )
      .build();
  }

  @Bean
  nonce(http: HttpSecurity): SecurityFilterChain {
    // Added writers run after the built-in ones. This one swaps the request's random nonce for a word that can be recorded.
    const hideNonce = HeaderWriter.of((request, response) => {
      const nonce = (request.getAttribute('pageNonce') as ContentSecurityPolicyNonce).getNonce();
      response.setHeader('Content-Security-Policy', response.getHeader('Content-Security-Policy')!.replaceAll(nonce, 'RANDOM'));
    });
    return http
      .securityMatcher('/nonce/**')
      .headers((headers) =>
        headers
          .contentSecurityPolicy((csp) =>
            csp.policyDirectives("script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'").nonceAttributeName('pageNonce'),
          )
          .addHeaderWriter(hideNonce),
      )
      .build();
  }

  @Bean
  tuned(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/tuned/**')
      .headers((headers) =>
        headers
          .httpStrictTransportSecurity((hsts) => hsts.maxAgeInSeconds(600).includeSubDomains(false).preload(true))
          .frameOptions((frames) => frames.sameOrigin())
          .xssProtection((xss) => xss.headerValue(HeaderValue.ENABLED_MODE_BLOCK))
          .cacheControl((cache) => cache.disable()),
      )
      .build();
  }

  @Bean
  policies(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/policies/**')
      .headers((headers) =>
        headers
          .referrerPolicy((referrer) => referrer.policy(ReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN))
          .permissionsPolicyHeader((permissions) => permissions.policy('camera=(), geolocation=(self)'))
          .crossOriginOpenerPolicy((opener) => opener.policy(CrossOriginOpenerPolicy.SAME_ORIGIN_ALLOW_POPUPS))
          .crossOriginEmbedderPolicy((embedder) => embedder.policy(CrossOriginEmbedderPolicy.REQUIRE_CORP))
          .crossOriginResourcePolicy((resource) => resource.policy(CrossOriginResourcePolicy.SAME_SITE)),
      )
      .build();
  }

  @Bean
  bare(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/bare/**')
      .headers((headers) =>
        headers
          .defaultsDisabled()
          .contentTypeOptions(Customizer.withDefaults())
          .referrerPolicy(Customizer.withDefaults())
          .contentSecurityPolicy(Customizer.withDefaults()),
      )
      .build();
  }

  @Bean
  writers(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/writers/**')
      .headers((headers) =>
        headers
          .addHeaderWriter(new StaticHeadersWriter('X-Team', 'red', 'blue'))
          .addHeaderWriter(
            new DelegatingRequestMatcherHeaderWriter(
              PathPatternRequestMatcher.pathPattern('/writers/hooks/*'),
              new StaticHeadersWriter('X-Robots-Tag', 'noindex'),
            ),
          )
          .addHeaderWriter((_request, response) => response.addHeader('X-Status', String(response.getStatus()))),
      )
      .build();
  }

  @Bean
  headless(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/headless/**')
      .headers((headers) => headers.disable())
      .build();
  }
}
