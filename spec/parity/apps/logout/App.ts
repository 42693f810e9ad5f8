import {
  Authentication,
  Autowired,
  BCryptPasswordEncoder,
  Bean,
  Configuration,
  Controller,
  Customizer,
  DaoAuthenticationProvider,
  DataSource,
  DelegatingPasswordEncoder,
  EnableWebSecurity,
  GetMapping,
  HttpMethod,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  HttpStatusReturningLogoutSuccessHandler,
  Implements,
  JdbcTemplate,
  JdbcUserDetailsManager,
  LogoutHandler,
  NoOpPasswordEncoder,
  PasswordEncoder,
  ProviderManager,
  RequestMapping,
  ResponseBody,
  SecurityContextHolder,
  SecurityFilterChain,
  Service,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';

/** Users live in a database, their profiles are cached, and logging out evicts the profile. Variants.ts has other ways to log out. */
@SpringBootApplication({ scanBasePackages: [new URL('.', import.meta.url)] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }
}

class Profile {
  constructor(
    readonly username: string,
    readonly language: string,
  ) {}
}

@Service
export class ProfileCache {
  readonly #profiles = new Map<string, Profile>();

  constructor(private readonly jdbc: JdbcTemplate) {}

  async get(username: string): Promise<Profile> {
    let profile = this.#profiles.get(username);
    if (profile == null) {
      profile = await this.jdbc.queryForObject(
        'select username, language from users where username = ?',
        (row) => new Profile(row.getString('username')!, row.getString('language')!),
        username,
      );
      this.#profiles.set(username, profile);
    }
    return profile;
  }

  evict(username: string): void {
    this.#profiles.delete(username);
  }

  clear(): void {
    this.#profiles.clear();
  }

  usernames(): string[] {
    return [...this.#profiles.keys()].sort();
  }
}

@Service
@Implements(LogoutHandler)
export class EvictingLogoutHandler implements LogoutHandler {
  constructor(private readonly cache: ProfileCache) {}

  /** Reads the holder rather than the argument: added handlers run before it is cleared. */
  logout(_request: HttpServletRequest, _response: HttpServletResponse, _authentication: Authentication | null): void {
    const current = SecurityContextHolder.getContext().getAuthentication();
    if (current != null) this.cache.evict(current.getName());
  }
}

@Configuration
@EnableWebSecurity
export class SecurityConfig {
  @Autowired
  private dataSource!: DataSource;

  @Autowired
  private evictingHandler!: EvictingLogoutHandler;

  /** Has no matcher and no order, so it comes last and takes whatever the other chains leave. */
  @Bean
  userChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .csrf((csrf) => csrf.disable())
      .formLogin((form) => form.disable())
      .httpBasic(Customizer.withDefaults())
      .securityContext((context) => context.requireExplicitSave(false))
      .authorizeHttpRequests((rules) => rules.requestMatchers(HttpMethod.GET, '/user/**').hasRole('USER'))
      .logout((logout) =>
        logout
          .logoutUrl('/user/logout')
          .addLogoutHandler(this.evictingHandler)
          .logoutSuccessHandler(new HttpStatusReturningLogoutSuccessHandler(HttpStatus.OK))
          .permitAll(),
      )
      .build();
  }

  @Bean
  passwordEncoder(): PasswordEncoder {
    return new DelegatingPasswordEncoder('bcrypt', {
      bcrypt: new BCryptPasswordEncoder(4),
      noop: NoOpPasswordEncoder.getInstance(),
    });
  }

  @Bean
  users(encoder: PasswordEncoder): JdbcUserDetailsManager {
    const users = new JdbcUserDetailsManager(this.dataSource);
    users.setEnableUpdatePassword(true);
    // changePassword checks the old password only if it has a manager to ask.
    const provider = new DaoAuthenticationProvider(users);
    provider.setPasswordEncoder(encoder);
    users.setAuthenticationManager(new ProviderManager(provider));
    return users;
  }
}

@Controller
@RequestMapping({ path: '/user' })
export class ProfileController {
  constructor(private readonly cache: ProfileCache) {}

  @GetMapping({ path: '/language' })
  @ResponseBody
  async language(): Promise<string> {
    return (await this.cache.get(SecurityContextHolder.getContext().getAuthentication()!.getName())).language;
  }
}
