import { createSecretKey, randomBytes } from 'node:crypto';
import {
  Bean,
  Configuration,
  Customizer,
  EnableMethodSecurity,
  HttpSecurity,
  InMemoryUserDetailsManager,
  JwtDecoder,
  JwtEncoder,
  NimbusJwtDecoder,
  NimbusJwtEncoder,
  Order,
  SecurityFilterChain,
  SessionCreationPolicy,
  User,
  UserDetailsService,
} from 'vernal';

@Configuration
@EnableMethodSecurity
export class SecurityConfig {
  /** Made at each start, so a restart ends every token. */
  readonly #key = createSecretKey(randomBytes(32));

  /** Tokens only. A session cookie counts for nothing here, so there is no request to forge. */
  @Bean
  @Order(1)
  api(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/api/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().hasAuthority('SCOPE_read'))
      .oauth2ResourceServer((server) => server.jwt(Customizer.withDefaults()))
      .sessionManagement((sessions) => sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
      .csrf((csrf) => csrf.disable())
      .build();
  }

  @Bean
  @Order(2)
  browser(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) => requests.requestMatchers('/error').permitAll().anyRequest().authenticated())
      .formLogin(Customizer.withDefaults())
      .build();
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('{noop}notebook').roles('USER').build(),
      User.withUsername('admin').password('{noop}notebook').roles('ADMIN').build(),
    );
  }

  @Bean
  jwtEncoder(): JwtEncoder {
    return NimbusJwtEncoder.withSecretKey(this.#key).build();
  }

  @Bean
  jwtDecoder(): JwtDecoder {
    return NimbusJwtDecoder.withSecretKey(this.#key).build();
  }
}
