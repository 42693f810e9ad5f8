import {
  AbstractAuthenticationProcessingFilter,
  AccessDecisionVoter,
  AntPathRequestMatcher,
  type Authentication,
  AuthenticationManager,
  AuthenticationManagerBuilder,
  Autowired,
  Bean,
  type Class,
  type ConfigAttribute,
  Configuration,
  CsrfToken,
  EnableGlobalMethodSecurity,
  EnableWebSecurity,
  Filter,
  FilterChainProxy,
  FilterInvocation,
  GetMapping,
  HttpMethod,
  HttpSecurity,
  HttpServletRequest,
  type HttpServletResponse,
  Order,
  PathVariable,
  PostMapping,
  PreAuthorize,
  Qualifier,
  RequestMapping,
  type RequestMatcher,
  RequestParam,
  RestController,
  Secured,
  SecurityContextHolder,
  SessionCreationPolicy,
  SpringApplication,
  SpringBootApplication,
  UnanimousBased,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
  WebExpressionVoter,
  WebInvocationPrivilegeEvaluator,
  WebSecurity,
  WebSecurityConfigurerAdapter,
} from 'vernal';

@Configuration
@Order(1)
class ApiSecurity extends WebSecurityConfigurerAdapter {
  override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (target instanceof AuthenticationManagerBuilder) {
      // prettier-ignore
      target.inMemoryAuthentication()
        .withUser('robot').password('{noop}beep').roles('API')
        .and()
        .withUser('trial').password('{noop}beep').roles('API', 'READONLY');
    } else if (target instanceof HttpSecurity) {
      // prettier-ignore
      target.antMatcher('/api/**')
        .authorizeRequests()
          .accessDecisionManager(new UnanimousBased([new WebExpressionVoter(), new ReadOnlyVoter()]))
          .antMatchers('/api/status').permitAll()
          .antMatchers(HttpMethod.DELETE, '/api/**').denyAll()
          .anyRequest().hasRole('API')
          .and()
        .httpBasic().realmName('api')
          .and()
        .sessionManagement().sessionCreationPolicy(SessionCreationPolicy.STATELESS)
          .and()
        .csrf().disable();
    } else {
      super.configure(target);
    }
  }
}

@Configuration
@Order(2)
class SiteSecurity extends WebSecurityConfigurerAdapter {
  @Bean
  override authenticationManagerBean(): AuthenticationManager {
    return super.authenticationManagerBean();
  }

  /** There is no anyRequest(): a URL that no rule matches is open. */
  override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (target instanceof AuthenticationManagerBuilder) {
      // prettier-ignore
      target.inMemoryAuthentication()
        .withUser('alice').password('{noop}wonder').roles('USER')
        .and()
        .withUser('root').password('{noop}toor').roles('USER', 'ADMIN');
    } else if (target instanceof WebSecurity) {
      target.ignoring().antMatchers('/assets/**', '/**/*.ico');
    } else {
      // prettier-ignore
      target.authorizeRequests()
          .antMatchers('/admin/help').permitAll()
          .antMatchers('/admin/**', '/ledger').hasRole('ADMIN')
          .mvcMatchers('/reports').hasRole('ADMIN')
          .regexMatchers('/files/[0-9]+', '/files/.*\\?download.*').authenticated()
          .antMatchers('/users/{name}/**').access("hasRole('ADMIN') or isAuthenticated() and #name == authentication.name")
          .antMatchers('/net/local').hasIpAddress('127.0.0.1')
          .antMatchers('/net/office').hasIpAddress('192.0.2.0/24')
          .antMatchers('/net/either').access("hasIpAddress('192.0.2.0/24') or hasRole('USER')")
          .requestMatchers(new AntPathRequestMatcher('/projects/**/settings')).hasAnyRole('ADMIN', 'OWNER')
          .antMatchers('/account/**').authenticated()
          .and()
        .formLogin()
          .and()
        .logout().logoutRequestMatcher(new AntPathRequestMatcher('/logout')).logoutSuccessUrl('/bye')
          .and()
        .csrf().ignoringAntMatchers('/quick/**')
          .and()
        .addFilterBefore(new CodeLoginFilter(this.authenticationManagerBean()), UsernamePasswordAuthenticationFilter);
    }
  }
}

/** Vetoes anything but GET from a read-only client, and otherwise has no opinion. */
class ReadOnlyVoter implements AccessDecisionVoter<FilterInvocation> {
  supports(_subject: ConfigAttribute | Class): boolean {
    return true;
  }

  vote(authentication: Authentication, invocation: FilterInvocation, _attributes: readonly ConfigAttribute[]): number {
    const readOnly = authentication.getAuthorities().some((each) => each.getAuthority() === 'ROLE_READONLY');
    return readOnly && invocation.getRequest().getMethod() !== 'GET'
      ? AccessDecisionVoter.ACCESS_DENIED
      : AccessDecisionVoter.ACCESS_ABSTAIN;
  }
}

/** Logs in with one field, "name/password". It has no SecurityContextRepository: SecurityContextPersistenceFilter does the saving. */
class CodeLoginFilter extends AbstractAuthenticationProcessingFilter {
  constructor(manager: AuthenticationManager) {
    super(new AntPathRequestMatcher('/quick/code', 'POST'), manager);
  }

  override async attemptAuthentication(request: HttpServletRequest, _response: HttpServletResponse): Promise<Authentication> {
    const code = request.getParameter('code')!.split('/');
    return this.getAuthenticationManager().authenticate(new UsernamePasswordAuthenticationToken(code[0], code[1]!.toString()));
  }
}

@RestController
class Pages {
  @Autowired
  private authenticationManager!: AuthenticationManager;

  @Autowired
  @Qualifier('springSecurityFilterChain')
  private securityFilter!: Filter;

  @Autowired
  private privileges!: WebInvocationPrivilegeEvaluator;

  // prettier-ignore
  @RequestMapping(['/', '/bye', '/me', '/ledger', '/reports', '/account/**', '/admin/**', '/api/**', '/assets/**', '/files/**',
    '/net/**', '/projects/**', '/users/**'])
  page(request: HttpServletRequest): string {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    const caller = authentication === null ? 'nobody' : authentication.getName() + ' '
      + authentication.getAuthorities().map((each) => each.getAuthority()).sort().join(',');
    return request.getMethod() + ' ' + request.getRequestURI() + ' as ' + caller;
  }

  /** Setting the holder is enough to stay logged in. */
  @PostMapping('/quick/manual')
  async manual(@RequestParam('name') name: string, @RequestParam('password') password: string): Promise<string> {
    const authentication = await this.authenticationManager.authenticate(new UsernamePasswordAuthenticationToken(name, password));
    SecurityContextHolder.getContext().setAuthentication(authentication);
    return 'welcome ' + authentication.getName();
  }

  /** And clearing it is enough to log out. */
  @PostMapping('/quick/forget')
  forget(): string {
    SecurityContextHolder.clearContext();
    return 'forgotten';
  }

  /** The token is not masked, so the one a page showed earlier can be compared with it. */
  @GetMapping('/csrf')
  csrf(token: CsrfToken, @RequestParam({ name: 'earlier', required: false, type: String }) earlier: string | null): string {
    return 'csrf=' + token.getToken() + (earlier === null ? '' : '\nsame=' + (earlier === token.getToken()));
  }

  @GetMapping('/methods/secured')
  @Secured('ROLE_ADMIN')
  secured(): string {
    return 'secured';
  }

  @GetMapping('/methods/own/{name}')
  @PreAuthorize("hasRole('USER') and #name == authentication.name")
  own(@PathVariable('name') name: string): string {
    return 'own ' + name;
  }

  @GetMapping('/match')
  match(@RequestParam('pattern') pattern: string, @RequestParam('paths') paths: string): string {
    const matcher: RequestMatcher = new AntPathRequestMatcher(pattern);
    return paths
      .split(',')
      .map((path) => path + ' ' + matcher.matches(new FilterInvocation(path, 'GET').getRequest()))
      .join('\n');
  }

  @GetMapping('/allowed')
  async allowed(@RequestParam('path') path: string): Promise<string> {
    return path + ' ' + (await this.privileges.isAllowed(path, SecurityContextHolder.getContext().getAuthentication()));
  }

  @GetMapping('/filters')
  filters(@RequestParam('path') path: string): string {
    const filters = (this.securityFilter as FilterChainProxy).getFilters(path)!;
    return filters.length === 0 ? '(none)' : filters.map((filter) => filter.constructor.name).join('\n');
  }
}

/** An application in the style of Spring Security 5. */
@SpringBootApplication({ components: [ApiSecurity, SiteSecurity, Pages] })
@EnableWebSecurity
@EnableGlobalMethodSecurity({ prePostEnabled: true, securedEnabled: true })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }
}
