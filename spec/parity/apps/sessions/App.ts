import {
  Bean,
  FilterChainProxy,
  GetMapping,
  GrantedAuthority,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  HttpSessionEventPublisher,
  HttpSessionSecurityContextRepository,
  InMemoryUserDetailsManager,
  PathVariable,
  PostMapping,
  RequestMapping,
  RequestParam,
  RestController,
  SecurityContextHolder,
  SessionRegistry,
  SessionRegistryImpl,
  SpringApplication,
  SpringBootApplication,
  SwitchUserGrantedAuthority,
  User,
  UserDetailsManager,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { Chains } from './Chains.js';

@RestController
@RequestMapping('/{chain}')
class Pages {
  constructor(
    private readonly users: UserDetailsManager,
    private readonly registry: SessionRegistry,
    private readonly proxy: FilterChainProxy,
  ) {}

  @RequestMapping(['/me', '/private', '/full', '/remembered', '/admin', '/form'])
  describe(request: HttpServletRequest): string {
    const authentication = SecurityContextHolder.getContext().getAuthentication()!;
    const authorities = authentication.getAuthorities().map(Pages.describeAuthority).sort();
    return (
      authentication.getName() +
      ' ' +
      authentication.constructor.name +
      ' ' +
      authorities.join(',') +
      '\n' +
      Pages.describeSession(request.getSession(false))
    );
  }

  private static describeAuthority(authority: GrantedAuthority): string | null {
    return authority instanceof SwitchUserGrantedAuthority
      ? authority.getAuthority() + '(' + authority.getSource().getName() + ')'
      : authority.getAuthority();
  }

  private static describeSession(session: HttpSession | null): string {
    if (session === null) {
      return 'no session';
    }
    const parts = ['session timeout=' + session.getMaxInactiveInterval()];
    for (const name of session.getAttributeNames().toSorted()) {
      const value = session.getAttribute(name)!;
      parts.push(name + '=' + (typeof value === 'string' ? value : value.constructor.name));
    }
    return parts.join(' ');
  }

  @PostMapping('/session')
  store(
    @RequestParam('cart') cart: string,
    @RequestParam({ name: 'timeout', required: false, type: 'int' }) timeout: number | null,
    session: HttpSession,
  ): string {
    session.setAttribute('cart', cart);
    if (timeout !== null) {
      session.setMaxInactiveInterval(timeout);
    }
    return 'stored';
  }

  @PostMapping('/invalidate')
  invalidate(session: HttpSession): string {
    session.invalidate();
    return 'invalidated';
  }

  /** A login written by hand. `then` may be "save", "redirect" or "flush". */
  @PostMapping('/become')
  async become(
    @RequestParam('user') name: string,
    @RequestParam({ name: 'then', defaultValue: '' }) then: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const user = await this.users.loadUserByUsername(name);
    const context = SecurityContextHolder.createEmptyContext();
    context.setAuthentication(UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities()));
    SecurityContextHolder.setContext(context);
    switch (then) {
      case 'save':
        await new HttpSessionSecurityContextRepository().saveContext(context, request, response);
        break;
      case 'redirect':
        response.sendRedirect('/welcome');
        break;
      case 'flush':
        response.flushBuffer();
    }
  }

  @PostMapping('/clear')
  clear(): string {
    SecurityContextHolder.clearContext();
    return 'cleared';
  }

  @PostMapping('/password')
  async changePassword(@RequestParam('user') name: string, @RequestParam('password') password: string): Promise<string> {
    await this.users.updateUser(
      User.withUserDetails(await this.users.loadUserByUsername(name))
        .password('{noop}' + password)
        .build(),
    );
    return 'changed';
  }

  @GetMapping('/registry')
  async registered(@RequestParam('user') name: string): Promise<string> {
    const user = await this.users.loadUserByUsername(name);
    return (
      'known=' +
      (await this.registry.getAllPrincipals()).some((principal) => (user as User).equals(principal)) +
      ' active=' +
      (await this.registry.getAllSessions(user, false)).length +
      ' all=' +
      (await this.registry.getAllSessions(user, true)).length
    );
  }

  @PostMapping('/expire')
  async expire(@RequestParam('user') name: string): Promise<string> {
    const sessions = await this.registry.getAllSessions(await this.users.loadUserByUsername(name), false);
    for (const session of sessions) await session.expireNow();
    return 'expired ' + sessions.length;
  }

  @GetMapping('/filters')
  filters(@PathVariable('chain') chain: string): string {
    return this.proxy
      .getFilters('/' + chain + '/me')!
      .map((filter) => filter.constructor.name)
      .join('\n');
  }
}

/** How a login is kept between requests. The first path segment picks a chain; all chains share one HttpSession. */
@SpringBootApplication({ components: [Pages, Chains] })
export class App {
  /** Everyone's password is "secret". Remember-me cookies are signed with this stored form, so it is fixed. */
  private static readonly STORED_PASSWORD = '{bcrypt}$2a$10$QCBEQpjczd05N8slAS5RWuhLt6H9acsKpnR8gCpgjY2/BbzE4XxTK';

  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean({ type: UserDetailsManager })
  async users(): Promise<UserDetailsManager> {
    const users = new InMemoryUserDetailsManager(
      User.withUsername('admin').password(App.STORED_PASSWORD).roles('ADMIN').build(),
      User.withUsername('locked').password(App.STORED_PASSWORD).roles('USER').accountLocked(true).build(),
    );
    for (const name of ['alice', 'bob', 'ann lee:ops@shop.example']) {
      await users.createUser(User.withUsername(name).password(App.STORED_PASSWORD).roles('USER').build());
    }
    for (let number = 1; number <= 20; number++) {
      await users.createUser(
        User.withUsername('user' + number)
          .password(App.STORED_PASSWORD)
          .roles('USER')
          .build(),
      );
    }
    return users;
  }

  @Bean
  sessionRegistry(): SessionRegistry {
    return new SessionRegistryImpl();
  }

  /** Tells the registry when a session ends or changes its id. */
  @Bean
  httpSessionEventPublisher(): HttpSessionEventPublisher {
    return new HttpSessionEventPublisher();
  }
}
