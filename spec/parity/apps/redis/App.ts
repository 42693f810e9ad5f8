import {
  Authentication,
  Bean,
  Customizer,
  DeleteMapping,
  FilterRegistrationBean,
  FindByIndexNameSessionRepository,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  IllegalStateException,
  InMemoryUserDetailsManager,
  Order,
  PathVariable,
  PostMapping,
  RequestParam,
  RestController,
  SecurityFilterChain,
  SessionRegistry,
  SessionRepositoryFilter,
  ShallowEtagHeaderFilter,
  SpringApplication,
  SpringBootApplication,
  SpringSessionBackedSessionRegistry,
  User,
  UserDetailsService,
} from 'vernal';

@RestController
class Pages {
  constructor(
    private readonly sessions: FindByIndexNameSessionRepository,
    private readonly registry: SessionRegistry,
  ) {}

  @GetMapping(['/me', '/one/me', '/strict/me'])
  me(authentication: Authentication): string {
    const authorities = authentication
      .getAuthorities()
      .map((granted) => granted.getAuthority())
      .sort();
    return [
      authentication.getName(),
      authentication.constructor.name,
      (authentication.getPrincipal() as object).constructor.name,
      authorities.join(','),
    ].join(' ');
  }

  /** Shows the application's own attributes, and never creates a session. */
  @GetMapping('/session')
  describe(request: HttpServletRequest): string {
    const requested = `requested=${request.getRequestedSessionId() !== null} valid=${request.isRequestedSessionIdValid()}`;
    const session = request.getSession(false);
    if (session === null) {
      return `${requested} no session`;
    }
    const lines = [`${requested} timeout=${session.getMaxInactiveInterval()}`];
    for (const name of session.getAttributeNames().sort()) {
      if (name.startsWith('app.')) {
        const value = session.getAttribute(name);
        lines.push(`${name}=${Array.isArray(value) ? Pages.cart(session).join(',') : String(value)}`);
      }
    }
    return lines.join('\n');
  }

  /** Sets an attribute (or removes it, given no value), and then does what `then` says. */
  @PostMapping('/session')
  store(
    @RequestParam('name') name: string,
    @RequestParam({ name: 'value', required: false, type: String }) value: string | null,
    @RequestParam({ name: 'then', defaultValue: '' }) then: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    const session = request.getSession();
    session.setAttribute(`app.${name}`, value);
    switch (then) {
      case 'redirect':
        response.sendRedirect('/session');
        break;
      case 'flush':
        response.flushBuffer();
        session.setAttribute('app.late', 'set after the commit');
        break;
      case 'large':
        response.getOutputStream().print('x'.repeat(50_000));
        break;
      case 'error':
        response.sendError(409);
        break;
      case 'throw':
        throw new IllegalStateException('failed on purpose');
      case 'change-id':
        request.changeSessionId();
        break;
      case 'invalidate':
        session.invalidate();
        break;
      case 'replace':
        session.invalidate();
        request.getSession().setAttribute('app.replaced', 'yes');
        break;
    }
  }

  @PostMapping('/session/timeout')
  timeout(@RequestParam({ name: 'seconds', type: 'int' }) seconds: number, session: HttpSession): string {
    session.setMaxInactiveInterval(seconds);
    return `new=${session.isNew()}`;
  }

  /** Changes a stored list in place, and hands it back to the session only if `save` is true. */
  @PostMapping('/session/cart')
  add(@RequestParam('item') item: string, @RequestParam('save') save: boolean, session: HttpSession): string {
    const cart = Pages.cart(session);
    cart.push(item);
    if (save) {
      session.setAttribute('app.cart', cart);
    }
    return cart.join(',');
  }

  private static cart(session: HttpSession): string[] {
    return session.getAttribute<string[]>('app.cart') ?? [];
  }

  /** A response gets an ETag only if it may be stored, which Spring Security's own Cache-Control forbids. */
  @GetMapping(['/outer/visit', '/inner/visit'])
  visit(
    @RequestParam({ name: 'cache', required: false, type: String }) cache: string | null,
    session: HttpSession,
    response: HttpServletResponse,
  ): string {
    const visits = session.getAttribute<number>('app.visits');
    session.setAttribute('app.visits', visits === null ? 1 : visits + 1);
    if (cache !== null) {
      response.setHeader('Cache-Control', cache);
    }
    return 'welcome';
  }

  @GetMapping('/users/{name}/sessions')
  async count(@PathVariable('name') name: string): Promise<string> {
    return `stored=${(await this.sessions.findByPrincipalName(name)).size} active=${(await this.registry.getAllSessions(name, false)).length}`;
  }

  @DeleteMapping('/users/{name}/sessions')
  async logOutEverywhere(@PathVariable('name') name: string): Promise<string> {
    const ids = [...(await this.sessions.findByPrincipalName(name)).keys()];
    for (const id of ids) await this.sessions.deleteById(id);
    return `deleted ${ids.length}`;
  }
}

/** Spring Session: the HttpSession lives in Redis, indexed by user name. */
@SpringBootApplication({ components: [Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  users(): UserDetailsService {
    const users = new InMemoryUserDetailsManager();
    for (const name of ['alice', 'bob', 'carol', 'dave', 'erin', 'frank', 'grace', 'heidi']) {
      users.createUser(User.withUsername(name).password('{noop}secret').roles('USER').build());
    }
    return users;
  }

  @Bean
  sessionRegistry(sessions: FindByIndexNameSessionRepository): SessionRegistry {
    return new SpringSessionBackedSessionRegistry(sessions);
  }

  @Bean
  @Order(1)
  one(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return App.limited(http, '/one', registry, false);
  }

  @Bean
  @Order(2)
  strict(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return App.limited(http, '/strict', registry, true);
  }

  private static limited(
    http: HttpSecurity,
    prefix: string,
    registry: SessionRegistry,
    preventsLogin: boolean,
  ): SecurityFilterChain {
    return http
      .securityMatcher(`${prefix}/**`)
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .formLogin((form) => form.loginPage(`${prefix}/login`).defaultSuccessUrl(`${prefix}/me`))
      .logout((logout) => logout.logoutUrl(`${prefix}/logout`))
      .sessionManagement((sessions) =>
        sessions
          .maximumSessions(1)
          .maxSessionsPreventsLogin(preventsLogin)
          .sessionRegistry(registry)
          .expiredUrl(`${prefix}/login?expired`),
      )
      .csrf((csrf) => csrf.disable())
      .build();
  }

  @Bean
  @Order(3)
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) => requests.requestMatchers('/me').authenticated().anyRequest().permitAll())
      .formLogin(Customizer.withDefaults())
      .csrf((csrf) => csrf.ignoringRequestMatchers('/session/**', '/users/**'))
      .build();
  }

  // The ETag filter holds the body back and commits the response itself. The cookie must get out on either side of it.

  @Bean
  outerEtag(): FilterRegistrationBean<ShallowEtagHeaderFilter> {
    return App.etagFilter('outer', SessionRepositoryFilter.DEFAULT_ORDER - 1);
  }

  @Bean
  innerEtag(): FilterRegistrationBean<ShallowEtagHeaderFilter> {
    return App.etagFilter('inner', SessionRepositoryFilter.DEFAULT_ORDER + 1);
  }

  private static etagFilter(name: string, order: number): FilterRegistrationBean<ShallowEtagHeaderFilter> {
    const registration = new FilterRegistrationBean(new ShallowEtagHeaderFilter());
    registration.setName(name);
    registration.addUrlPatterns(`/${name}/*`);
    registration.setOrder(order);
    return registration;
  }
}
