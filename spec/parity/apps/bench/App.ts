import { createSecretKey } from 'node:crypto';
import {
  Authentication,
  Bean,
  CsrfToken,
  Customizer,
  GetMapping,
  HttpSecurity,
  InMemoryUserDetailsManager,
  JwtDecoder,
  NimbusJwtDecoder,
  Order,
  PostMapping,
  RequestParam,
  RestController,
  SecurityFilterChain,
  SessionCreationPolicy,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsService,
} from 'vernal';

@RestController
class Pages {
  @GetMapping('/public')
  open(): string {
    return 'hello';
  }

  @GetMapping(['/hello', '/api/hello'])
  hello(authentication: Authentication): string {
    return 'hello ' + authentication.getName();
  }

  @GetMapping('/csrf')
  csrf(token: CsrfToken): string {
    return 'csrf=' + token.getToken();
  }

  @PostMapping('/orders')
  order(@RequestParam('item') item: string): string {
    return 'ordered ' + item;
  }
}

/** The application that benchmarks load: a stateless API chain in front of a session chain. */
@SpringBootApplication({ components: [Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  @Order(1)
  api(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/api/**')
      .authorizeHttpRequests((rules) => rules.anyRequest().hasAuthority('SCOPE_read'))
      .sessionManagement((sessions) => sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
      .oauth2ResourceServer((server) => server.jwt(Customizer.withDefaults()))
      .build();
  }

  @Bean
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) =>
        rules
          .requestMatchers('/public', '/csrf', '/error')
          .permitAll()
          .requestMatchers('/admin/**')
          .hasRole('ADMIN')
          .anyRequest()
          .hasRole('USER'),
      )
      .formLogin(Customizer.withDefaults())
      .build();
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(User.withUsername('alice').password('{noop}wonder').roles('USER').build());
  }

  @Bean
  jwtDecoder(): JwtDecoder {
    const key = Buffer.from('a-benchmark-key-of-thirty-two-b!');
    return NimbusJwtDecoder.withSecretKey(createSecretKey(key)).build();
  }
}
