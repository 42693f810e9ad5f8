import {
  type AuthenticationManagerBuilder,
  Autowired,
  Bean,
  Configuration,
  CookieCsrfTokenRepository,
  EnableGlobalMethodSecurity,
  Filter,
  type FilterChainProxy,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  InMemoryUserDetailsManager,
  Order,
  PostAuthorize,
  PreAuthorize,
  Qualifier,
  RequestMapping,
  RequestParam,
  RestController,
  RolesAllowed,
  Secured,
  SecurityContextHolder,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsService,
  type WebSecurity,
  WebSecurityConfigurerAdapter,
} from 'vernal';

@Configuration
@Order(1)
class Spa extends WebSecurityConfigurerAdapter {
  override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (!(target instanceof HttpSecurity)) return super.configure(target);
    // prettier-ignore
    target.requestMatchers().antMatchers('/spa/**').and()
      .csrf().csrfTokenRepository(CookieCsrfTokenRepository.withHttpOnlyFalse()).and()
      .headers().frameOptions().sameOrigin().xssProtection().block(false).and()
        .contentSecurityPolicy("default-src 'none'").and().referrerPolicy().and().and()
      .authorizeHttpRequests().mvcMatchers('/spa/private').authenticated().and().httpBasic();
  }
}

@Configuration
@Order(2)
class Bare extends WebSecurityConfigurerAdapter {
  constructor() {
    super(true);
  }

  override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (!(target instanceof HttpSecurity)) return super.configure(target);
    target.antMatcher('/bare/**').requiresChannel().antMatchers('/bare/tls').requiresSecure().anyRequest().requiresInsecure();
  }
}

@Configuration
class Site extends WebSecurityConfigurerAdapter {
  override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (!(target instanceof HttpSecurity)) return super.configure(target);
    // prettier-ignore
    target.authorizeRequests().antMatchers('/open/**', '/methods/**').permitAll().antMatchers('/full').fullyAuthenticated()
      .antMatchers('/guest').not().authenticated().anyRequest().authenticated().and()
      .formLogin().loginPage('/signin').permitAll().and().logout().permitAll().and().httpBasic().and()
      .rememberMe().key('k').and().sessionManagement().maximumSessions(1).expiredUrl('/open/expired').and().and()
      .csrf().ignoringAntMatchers('/signin', '/logout');
  }
}

@RestController
class Pages {
  @Autowired
  @Qualifier('springSecurityFilterChain')
  private securityFilter!: Filter;

  @RequestMapping(['/', '/spa/*', '/bare/*', '/open/page', '/open/expired', '/full', '/guest', '/me', '/signin'])
  page(request: HttpServletRequest): string {
    const a = SecurityContextHolder.getContext().getAuthentication();
    return request.getRequestURI() + ' as ' + (a === null ? 'nobody' : a.getName() + ' ' + a.getAuthorities().length);
  }

  @GetMapping('/open/go')
  go(@RequestParam('to') to: string, response: HttpServletResponse): void {
    response.sendRedirect(to);
  }

  @GetMapping('/open/forward')
  async forward(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await request.getRequestDispatcher('/me')!.forward(request, response);
  }

  @GetMapping('/open/filters')
  filters(@RequestParam('path') path: string): string {
    return (this.securityFilter as FilterChainProxy)
      .getFilters(path)!
      .map((f) => f.constructor.name)
      .join(' ');
  }

  @GetMapping('/methods/both')
  @PreAuthorize('permitAll')
  @Secured('ROLE_ADMIN')
  both(): string {
    return 'both';
  }

  @GetMapping('/methods/post')
  @PostAuthorize('true')
  @Secured('ROLE_ADMIN')
  post(): string {
    return 'post';
  }

  @GetMapping('/methods/jsr')
  @Secured('ROLE_USER')
  @RolesAllowed('ADMIN')
  jsr(): string {
    return 'jsr';
  }

  @GetMapping('/methods/anon')
  @Secured('IS_AUTHENTICATED_ANONYMOUSLY')
  anon(): string {
    return 'anon';
  }

  @GetMapping('/methods/fully')
  @Secured('ROLE_ADMIN', 'IS_AUTHENTICATED_FULLY')
  fully(): string {
    return 'fully';
  }

  @GetMapping('/methods/prefixed')
  @RolesAllowed('ROLE_USER')
  prefixed(): string {
    return 'prefixed';
  }

  @GetMapping('/methods/role')
  @PreAuthorize("hasRole('ROLE_USER')")
  role(): string {
    return 'role';
  }
}

/** Three adapters that lean on the defaults of Security 5.7 and Boot 2.7, on which its transcript was recorded. */
@SpringBootApplication({ components: [Spa, Bare, Site, Pages] })
@EnableGlobalMethodSecurity({ prePostEnabled: true, securedEnabled: true, jsr250Enabled: true })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(User.withUsername('alice').password('{noop}wonder').roles('USER').build());
  }
}
