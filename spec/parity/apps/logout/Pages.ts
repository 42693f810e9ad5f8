import { ProfileCache } from './App.js';
import {
  AbstractAuthenticationEvent,
  Component,
  CsrfToken,
  DeleteMapping,
  EventListener,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  JdbcTemplate,
  JdbcUserDetailsManager,
  PasswordEncoder,
  PathVariable,
  PostMapping,
  RequestMapping,
  RequestParam,
  RestController,
  SecurityContextHolder,
  ServletException,
  User,
} from 'vernal';

/** The same pages under every chain's prefix. */
@RestController
@RequestMapping('/{area}')
export class Pages {
  constructor(
    private readonly users: JdbcUserDetailsManager,
    private readonly encoder: PasswordEncoder,
  ) {}

  @RequestMapping(['/me', '/session', '/logout'])
  me(request: HttpServletRequest): string {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    const session = request.getSession(false);
    const who =
      authentication == null
        ? 'none'
        : authentication.getName() +
          ' ' +
          authentication
            .getAuthorities()
            .map((authority) => authority.getAuthority())
            .sort()
            .join(',');
    return who + '\n' + (session == null ? 'no session' : 'cart=' + session.getAttribute('cart'));
  }

  @PostMapping('/cart')
  cart(@RequestParam('item') item: string, session: HttpSession): string {
    session.setAttribute('cart', item);
    return 'cart=' + item;
  }

  @GetMapping('/csrf')
  csrf(token: CsrfToken): string {
    return 'csrf=' + token.getToken();
  }

  @PostMapping('/enter')
  async enter(
    @RequestParam('username') username: string,
    @RequestParam('password') password: string,
    request: HttpServletRequest,
  ): Promise<string> {
    try {
      await request.login(username, password);
      return this.me(request);
    } catch (refusal) {
      if (!(refusal instanceof ServletException)) throw refusal;
      return (
        'refused: ' + (refusal.getCause() == null ? 'no cause' : refusal.getCause()!.constructor.name) + '\n' + this.me(request)
      );
    }
  }

  @PostMapping('/leave')
  async leave(request: HttpServletRequest): Promise<string> {
    await request.logout();
    return 'remoteUser=' + request.getRemoteUser() + '\n' + this.me(request);
  }

  @PostMapping('/password')
  async password(
    @RequestParam('old') old: string,
    @RequestParam('new') fresh: string,
    request: HttpServletRequest,
  ): Promise<string> {
    await this.users.changePassword(old, await this.encoder.encode(fresh));
    return this.me(request);
  }
}

@Component
export class EventLog {
  readonly #lines: string[] = [];

  @EventListener
  on(event: AbstractAuthenticationEvent): void {
    this.add(event.constructor.name + ' ' + event.getAuthentication().getName());
  }

  add(line: string): void {
    this.#lines.push(line);
  }

  drain(): string[] {
    return this.#lines.splice(0);
  }
}

/** A window on the cache, the log and the tables. */
@RestController
@RequestMapping('/state')
export class State {
  constructor(
    private readonly profiles: ProfileCache,
    private readonly log: EventLog,
    private readonly users: JdbcUserDetailsManager,
    private readonly jdbc: JdbcTemplate,
  ) {}

  @PostMapping('/reset')
  reset(): string {
    this.profiles.clear();
    this.log.drain();
    return 'reset';
  }

  @GetMapping('/cache')
  cache(): string {
    return 'size=' + this.profiles.usernames().length + ' [' + this.profiles.usernames().join(',') + ']';
  }

  @GetMapping('/events')
  events(): string {
    const lines = this.log.drain();
    return lines.length === 0 ? 'no events' : lines.join('\n');
  }

  /** Creates or replaces a user, storing the password exactly as given. */
  @PostMapping('/users/{name}')
  async save(
    @PathVariable('name') name: string,
    @RequestParam('stored') stored: string,
    @RequestParam({ name: 'roles', defaultValue: 'USER' }) roles: string,
    @RequestParam({ name: 'disabled', defaultValue: 'false' }) disabled: boolean,
  ): Promise<string> {
    const user = User.withUsername(name).password(stored).roles(roles.split(',')).disabled(disabled).build();
    if (await this.users.userExists(name)) await this.users.updateUser(user);
    else await this.users.createUser(user);
    return this.show(name);
  }

  @DeleteMapping('/users/{name}')
  async delete(@PathVariable('name') name: string): Promise<string> {
    await this.users.deleteUser(name);
    return this.show(name);
  }

  /** Shows a password's first 15 characters: for bcrypt, all that precedes the salt. */
  @GetMapping('/users/{name}')
  async show(@PathVariable('name') name: string): Promise<string> {
    if (!(await this.users.userExists(name))) return 'no such user';
    const stored = await this.jdbc.queryForObject('select left(password, 15) from users where username = ?', String, name);
    const authorities = await this.jdbc.queryForList(
      'select authority from authorities where username = ? order by authority',
      String,
      name,
    );
    return stored + ' ' + authorities.join(',');
  }
}
