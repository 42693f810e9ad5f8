import {
  Bean,
  Configuration,
  CorsConfiguration,
  Customizer,
  HttpSecurity,
  SecurityFilterChain,
  UrlBasedCorsConfigurationSource,
} from 'vernal';

@Configuration
export class CorsChains {
  @Bean
  corsConfigurationSource(): UrlBasedCorsConfigurationSource {
    const configuration = new CorsConfiguration();
    configuration.setAllowedOrigins(['https://shop.example']);
    configuration.setAllowedOriginPatterns(['https://*.partner.example']);
    configuration.setAllowedMethods(['GET', 'PUT']);
    configuration.setAllowedHeaders(['Authorization', 'X-Trace']);
    configuration.setExposedHeaders(['X-Total', 'X-Page']);
    configuration.setAllowCredentials(true);
    configuration.setMaxAge(900);

    const source = new UrlBasedCorsConfigurationSource();
    for (const pattern of ['/cors/echo', '/cors/respond', '/implied/**', '/nocors/**']) {
      source.registerCorsConfiguration(pattern, configuration);
    }
    return source;
  }

  private static api(http: HttpSecurity, prefix: string): HttpSecurity {
    return http
      .securityMatcher(prefix + '/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .httpBasic(Customizer.withDefaults())
      .requestCache((cache) => cache.disable())
      .csrf((csrf) => csrf.disable());
  }

  @Bean
  cors(http: HttpSecurity): SecurityFilterChain {
    return CorsChains.api(http, '/cors').cors(Customizer.withDefaults()).build();
  }

  /** Never calls cors(): the bean above is enough. */
  @Bean
  implied(http: HttpSecurity): SecurityFilterChain {
    return CorsChains.api(http, '/implied').build();
  }

  @Bean
  nocors(http: HttpSecurity): SecurityFilterChain {
    return CorsChains.api(http, '/nocors')
      .cors((cors) => cors.disable())
      .build();
  }

  @Bean
  open(http: HttpSecurity): SecurityFilterChain {
    return CorsChains.api(http, '/open')
      .cors((cors) => cors.configurationSource(() => new CorsConfiguration().applyPermitDefaultValues()))
      .build();
  }
}
