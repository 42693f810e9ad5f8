import {
  Authentication,
  Bean,
  Customizer,
  FindByIndexNameSessionRepository,
  GetMapping,
  HttpSecurity,
  HttpSession,
  InMemoryUserDetailsManager,
  RestController,
  SecurityFilterChain,
  SessionRegistry,
  SpringBootApplication,
  SpringSessionBackedSessionRegistry,
  User,
  UserDetailsService,
} from 'vernal';

@RestController
export class Home {
  @GetMapping({ path: '/', produces: 'text/plain' })
  home(authentication: Authentication, session: HttpSession): string {
    const visits = (session.getAttribute<number>('visits') ?? 0) + 1;
    session.setAttribute('visits', visits);
    return `Hello, ${authentication.getName()}. Visit ${visits} was served by process ${process.pid}.\n`;
  }
}

@SpringBootApplication({ components: [Home] })
export class App {
  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(User.withUsername('user').password('{noop}password').roles('USER').build());
  }

  /** Counts a user's sessions in Redis, where every process sees them. */
  @Bean
  sessionRegistry(sessions: FindByIndexNameSessionRepository): SessionRegistry {
    return new SpringSessionBackedSessionRegistry(sessions);
  }

  @Bean
  chain(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .formLogin(Customizer.withDefaults())
      .sessionManagement((sessions) => sessions.maximumSessions(1).sessionRegistry(registry).expiredUrl('/login'))
      .build();
  }
}
