// An application with every part that reads a request, for the specs here, the fuzzer and spec/bench/limits.mjs.
import { createSecretKey } from 'node:crypto';
import {
  Bean,
  ConditionalOnProperty,
  type Class,
  Configuration,
  CrossOrigin,
  Customizer,
  DigestAuthenticationEntryPoint,
  DigestAuthenticationFilter,
  FieldType,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  InMemoryUserDetailsManager,
  NimbusJwtDecoder,
  NoOpPasswordEncoder,
  Order,
  PasswordEncoder,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  RestController,
  SecurityFilterChain,
  SimpleUrlLogoutSuccessHandler,
  SpringApplication,
  SpringBootApplication,
  StrictHttpFirewall,
  User,
  UserDetailsService,
} from 'vernal';
import { Served } from '../support/serve.js';

export const JWT_SECRET = 'a secret that is at least 32 bytes long';
export const DIGEST_KEY = 'digest key';

class Note {
  text = '';
  count = 0;
  tags: string[] = [];
  @FieldType(Note) replies: Note[] = [];
  labels = new Map<string, string>();
}

@RestController
class Pages {
  @RequestMapping('/admin/**')
  admin(): string {
    return 'ADMIN';
  }

  @GetMapping('/open/{name}/secret')
  secret(): string {
    return 'ADMIN';
  }

  @RequestMapping(['/me', '/api/me', '/digest/me'])
  me(request: HttpServletRequest): string {
    return `${request.getRemoteUser()}`;
  }

  @CrossOrigin({ originPatterns: ['https://*.example.com'] })
  @RequestMapping('/open/echo')
  echo(request: HttpServletRequest) {
    return {
      method: request.getMethod(),
      uri: request.getRequestURI(),
      path: request.getServletPath(),
      query: request.getQueryString(),
      parameters: [...request.getParameterMap()],
      cookies: (request.getCookies() ?? []).map((cookie) => [cookie.getName(), cookie.getValue()]),
      locales: request.getLocales().map(String),
      note: request.getHeaders('X-Note'),
    };
  }

  @GetMapping('/open/files/{name}-{version}.{extension}')
  file(@PathVariable('name') name: string): string {
    return name;
  }

  @GetMapping('/open/typed')
  typed(@RequestParam('count') count: number, note: Note) {
    return { count, note };
  }

  @GetMapping('/open/forward')
  forward(@RequestParam('to') to: string, request: HttpServletRequest, response: HttpServletResponse) {
    return request.getRequestDispatcher(to)?.forward(request, response);
  }

  @PostMapping('/open/form')
  form(note: Note): number {
    return note.replies.length;
  }

  @PostMapping('/open/json')
  json(@RequestBody note: Note): Note {
    return note;
  }

  @PostMapping('/open/parts')
  parts(request: HttpServletRequest): number {
    return request.getContentType()?.startsWith('multipart/') ? request.getParts().length : 0;
  }
}

@Configuration
class Chains {
  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('pw').roles('USER').build(),
      User.withUsername('root').password('pw').roles('ADMIN').build(),
    );
  }

  @Bean
  @ConditionalOnProperty({ name: 'site.relaxed-firewall' })
  firewall(): StrictHttpFirewall {
    const firewall = new StrictHttpFirewall();
    firewall.getEncodedUrlBlocklist().clear();
    firewall.getDecodedUrlBlocklist().clear();
    return firewall;
  }

  /** With a real hash, thousands of logins would take minutes. */
  @Bean
  encoder(): PasswordEncoder {
    return NoOpPasswordEncoder.getInstance();
  }

  @Bean
  @Order(1)
  api(http: HttpSecurity): SecurityFilterChain {
    const decoder = NimbusJwtDecoder.withSecretKey(createSecretKey(Buffer.from(JWT_SECRET))).build();
    return http
      .securityMatcher('/api/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .oauth2ResourceServer((server) => server.jwt((jwt) => jwt.decoder(decoder)).dPoP(Customizer.withDefaults()))
      .build();
  }

  @Bean
  @Order(2)
  digest(http: HttpSecurity, users: UserDetailsService): SecurityFilterChain {
    const entryPoint = new DigestAuthenticationEntryPoint();
    entryPoint.setRealmName('site');
    entryPoint.setKey(DIGEST_KEY);
    const filter = new DigestAuthenticationFilter();
    filter.setUserDetailsService(users);
    filter.setAuthenticationEntryPoint(entryPoint);
    return http
      .securityMatcher('/digest/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .exceptionHandling((exceptions) => exceptions.authenticationEntryPoint(entryPoint))
      .addFilter(filter)
      .build();
  }

  /** CSRF protection is off, so that posted forms are saved for after the login too. */
  @Bean
  @Order(3)
  forms(http: HttpSecurity): SecurityFilterChain {
    const afterLogout = new SimpleUrlLogoutSuccessHandler();
    afterLogout.setTargetUrlParameter('to');
    afterLogout.setAllowExternalTargets(false);
    return http
      .authorizeHttpRequests((requests) => {
        requests.requestMatchers('/admin/**', '/open/*/secret').hasRole('ADMIN');
        requests.requestMatchers('/open/**', '/error', '/*.txt').permitAll();
        requests.anyRequest().authenticated();
      })
      .csrf((csrf) => csrf.disable())
      .formLogin(Customizer.withDefaults())
      .jsonLogin(Customizer.withDefaults())
      .httpBasic(Customizer.withDefaults())
      .rememberMe((remember) => remember.key('remember key'))
      .logout((logout) => logout.logoutSuccessHandler(afterLogout))
      .build();
  }
}

@SpringBootApplication({ components: [Pages, Chains] })
class Site {}

/** Starts it on a free loopback port. The caller closes the context. */
export const startSite = (connector: string, ...args: string[]) => startSiteWith([], connector, ...args);

export async function startSiteWith(components: Class[], connector: string, ...args: string[]) {
  const context = await new SpringApplication(Site, ...components).run(
    '--server.address=127.0.0.1',
    '--server.port=0',
    '--server.shutdown=immediate',
    '--server.forward-headers-strategy=framework',
    `--spring.web.resources.static-locations=${new URL('public/', import.meta.url).href}`,
    `--vernal.connector=${connector}`,
    ...args,
  );
  return Object.assign(new Served(context.getServletContainer()), { close: () => context.close() });
}

export type RunningSite = Awaited<ReturnType<typeof startSite>>;
