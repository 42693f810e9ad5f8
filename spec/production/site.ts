import {
  Bean,
  DataSource,
  HttpSecurity,
  HttpServletRequest,
  JdbcTemplate,
  JdbcUserDetailsManager,
  NoOpPasswordEncoder,
  PasswordEncoder,
  PostgresDataSource,
  RequestMapping,
  RestController,
  SecurityFilterChain,
  SpringBootApplication,
  UserDetailsService,
} from 'vernal';

/** Awaited in mid-request: before a user is looked up, and before a note is written. */
export const pause = { at: (_what: string): unknown => null };

@RestController
class Pages {
  @RequestMapping('/me')
  me(request: HttpServletRequest): string {
    return `${request.getRemoteUser()} ${request.getSession().getAttribute('note')}`;
  }

  @RequestMapping('/note')
  async note(request: HttpServletRequest): Promise<string> {
    await pause.at(request.getParameter('text')!);
    request.getSession().setAttribute('note', request.getParameter('text'));
    return 'noted';
  }
}

/** Form login, with its users in PostgreSQL. */
@SpringBootApplication({ components: [Pages] })
export class Site {
  @Bean
  chain(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .formLogin(() => {})
      .csrf((csrf) => csrf.disable())
      .build();
  }

  @Bean
  users(dataSource: DataSource): UserDetailsService {
    const users = new JdbcUserDetailsManager(dataSource);
    return UserDetailsService.of(async (name) => (await pause.at(name), users.loadUserByUsername(name)));
  }

  @Bean
  passwordEncoder(): PasswordEncoder {
    return NoOpPasswordEncoder.getInstance();
  }
}

export const IN_POSTGRES = '--spring.session.jdbc.initialize-schema=always';

/** Empties the database but for alice and bob, whose password is `pw`. Close what it gives. */
export async function withUsers(server: PostgresDataSource.Options) {
  const dataSource = new PostgresDataSource(server);
  const jdbc = new JdbcTemplate(dataSource);
  await jdbc.execute(`drop schema public cascade; create schema public;
    create table users as select unnest(array['alice', 'bob']) username, 'pw' as password, true enabled;
    create table authorities as select username, 'ROLE_USER' authority from users`);
  return { jdbc, close: () => dataSource.close() };
}

/** A client of the site. Each answer is its status, with the text of a 200 or the target of a redirect. */
export function visitor(port: number) {
  let cookie = '';
  return async (line: string) => {
    const [method, path] = line.split(' ');
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { cookie, accept: 'text/html', connection: 'close' },
      redirect: 'manual',
    });
    // A cookie is kept past its logout, as a thief would keep it.
    cookie = /^SESSION=[^;]+/.exec(response.headers.get('set-cookie') ?? '')?.[0] ?? cookie;
    const [text, location] = [await response.text(), response.headers.get('location')];
    return `${response.status} ${response.ok ? text : (location?.replace(/^http:\/\/[^/]+/, '') ?? '')}`.trim();
  };
}

export const logIn = (name: string) => `POST /login?username=${name}&password=pw`;

/** Has a login, a write and a logout acknowledged. */
export async function acknowledged(port: number) {
  const [alice, bob] = [visitor(port), visitor(port)];
  const answers = [
    await alice(logIn('alice')),
    await alice('POST /note?text=kept'),
    await bob(logIn('bob')),
    await bob('POST /logout'),
  ];
  if (String(answers) !== '302 /,200 noted,302 /,302 /login?logout') throw new Error(`The site answered ${answers}`);
  return { alice, bob };
}
