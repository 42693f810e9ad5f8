import {
  AbstractAuthenticationProcessingFilter,
  AbstractAuthenticationToken,
  AccountExpiredException,
  AccountStatusException,
  type Authentication,
  type AuthenticationException,
  type AuthenticationFailureHandler,
  type AuthenticationManager,
  type AuthenticationProvider,
  AuthenticationServiceException,
  type AuthenticationSuccessHandler,
  AuthorityUtils,
  BadCredentialsException,
  ChangeSessionIdAuthenticationStrategy,
  type Class,
  DisabledException,
  ExceptionMappingAuthenticationFailureHandler,
  type Filter,
  type FilterChain,
  ForwardAuthenticationFailureHandler,
  ForwardAuthenticationSuccessHandler,
  type GrantedAuthority,
  HttpMethod,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpSessionSecurityContextRepository,
  LockedException,
  OncePerRequestFilter,
  PathPatternRequestMatcher,
  SavedRequestAwareAuthenticationSuccessHandler,
  SecurityContextHolder,
  SimpleUrlAuthenticationFailureHandler,
  SimpleUrlAuthenticationSuccessHandler,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { RoleTargetHandler } from './Logouts.js';

const { pathPattern } = PathPatternRequestMatcher;

/** A login filter for each way of reading credentials and of answering. */
export class Logins {
  static filters(manager: AuthenticationManager): Filter[] {
    const simple = new SimpleUrlAuthenticationSuccessHandler('/open/welcome');
    simple.setTargetUrlParameter('next');
    simple.setUseReferer(true);

    const saved = new SavedRequestAwareAuthenticationSuccessHandler();
    saved.setDefaultTargetUrl('/open/welcome');
    saved.setTargetUrlParameter('next');

    const always = new SavedRequestAwareAuthenticationSuccessHandler();
    always.setDefaultTargetUrl('/open/welcome');
    always.setAlwaysUseDefaultTargetUrl(true);

    const redirectOnFailure = new SimpleUrlAuthenticationFailureHandler('/open/failed');
    const forwardOnFailure = new SimpleUrlAuthenticationFailureHandler('/open/failed');
    forwardOnFailure.setUseForward(true);
    const sessionless = new SimpleUrlAuthenticationFailureHandler('/open/failed');
    sessionless.setAllowSessionCreation(false);

    const mapped = new ExceptionMappingAuthenticationFailureHandler();
    mapped.setDefaultFailureUrl('/open/failed');
    mapped.setExceptionMappings({
      [LockedException.name]: '/open/locked',
      [DisabledException.name]: '/open/disabled',
      [AccountExpiredException.name]: '/open/expired',
      [AccountStatusException.name]: '/open/status',
    });

    const json = new JsonLoginFilter('/in/json', manager);
    json.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
    json.setSessionAuthenticationStrategy(new ChangeSessionIdAuthenticationStrategy());

    return [
      new UsernamePasswordAuthenticationFilter(manager),
      Logins.form('/in/simple', manager, simple, redirectOnFailure),
      Logins.form('/in/saved', manager, saved, forwardOnFailure),
      Logins.form('/in/always', manager, always, sessionless),
      Logins.form('/in/role', manager, new RoleTargetHandler(), mapped),
      Logins.form(
        '/in/forward',
        manager,
        new ForwardAuthenticationSuccessHandler('/private/home'),
        new ForwardAuthenticationFailureHandler('/open/failed'),
      ),
      new TenantLoginFilter(manager),
      json,
      new JsonLoginFilter('/in/json-once', manager),
    ];
  }

  private static form(
    url: string,
    manager: AuthenticationManager,
    success: AuthenticationSuccessHandler,
    failure: AuthenticationFailureHandler,
  ): Filter {
    const filter = new UsernamePasswordAuthenticationFilter(manager);
    filter.setFilterProcessesUrl(url);
    filter.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
    filter.setAuthenticationSuccessHandler(success);
    filter.setAuthenticationFailureHandler(failure);
    return filter;
  }
}

/** Qualifies the name with a tenant, takes any method, and lets the request go on to the application once it has logged in. */
class TenantLoginFilter extends UsernamePasswordAuthenticationFilter {
  constructor(manager: AuthenticationManager) {
    super(manager);
    this.setFilterProcessesUrl('/in/tenant');
    this.setUsernameParameter('login');
    this.setPasswordParameter('secret');
    this.setPostOnly(false);
    this.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
    this.setAuthenticationSuccessHandler((_request, response, authentication) =>
      response.setHeader('X-Welcome', authentication.getName()),
    );
  }

  protected override obtainUsername(request: HttpServletRequest): string | null {
    const tenant = request.getHeader('X-Tenant');
    return tenant == null ? super.obtainUsername(request) : super.obtainUsername(request) + '@' + tenant;
  }

  protected override setDetails(request: HttpServletRequest, token: UsernamePasswordAuthenticationToken): void {
    token.setDetails('tenant:' + request.getHeader('X-Tenant'));
  }

  protected override async successfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
    result: Authentication,
  ): Promise<void> {
    await super.successfulAuthentication(request, response, chain, result);
    await chain.doFilter(request, response);
  }

  protected override async unsuccessfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    failure: AuthenticationException,
  ): Promise<void> {
    response.setHeader('X-Failure', failure.constructor.name);
    await super.unsuccessfulAuthentication(request, response, failure);
  }
}

/** Reads a username with either a password or a PIN from a JSON body. */
class JsonLoginFilter extends AbstractAuthenticationProcessingFilter {
  constructor(url: string, manager: AuthenticationManager) {
    super(pathPattern(HttpMethod.POST, url), manager);
    this.setAuthenticationSuccessHandler((_request, response, result) =>
      JsonLoginFilter.answer(response, 200, 'hello ' + result.getName() + ' credentials=' + result.getCredentials()),
    );
    this.setAuthenticationFailureHandler((_request, response, failure) =>
      JsonLoginFilter.answer(response, 401, failure.constructor.name),
    );
  }

  override async attemptAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<Authentication | null> {
    let body: { username?: unknown; pin?: unknown; password?: unknown };
    const text = await request.getReader().readAllAsString();
    try {
      // Jackson reads an empty body, or `null`, as a node with no fields.
      body = JSON.parse(text.trim() || 'null') ?? {};
    } catch (malformed) {
      throw new AuthenticationServiceException('The body is not JSON', malformed);
    }
    const username = String(body.username ?? '');
    if (body.pin === undefined && body.password === undefined) {
      // Null means that the exchange is not finished: neither handler runs.
      JsonLoginFilter.answer(response, 202, 'send a password or a pin');
      return null;
    }
    const token: AbstractAuthenticationToken =
      body.pin !== undefined
        ? new PinToken(username, String(body.pin ?? ''), [])
        : UsernamePasswordAuthenticationToken.unauthenticated(username, String(body.password ?? ''));
    token.setDetails('json');
    return this.getAuthenticationManager().authenticate(token);
  }

  private static answer(response: HttpServletResponse, status: number, text: string): void {
    response.setStatus(status);
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write(text);
  }
}

class PinToken extends AbstractAuthenticationToken {
  constructor(
    private readonly username: string,
    private pin: string | null,
    authorities: readonly GrantedAuthority[],
  ) {
    super(authorities);
    this.setAuthenticated(authorities.length > 0);
  }

  getPrincipal(): unknown {
    return this.username;
  }

  getCredentials(): unknown {
    return this.pin;
  }

  override eraseCredentials(): void {
    super.eraseCredentials();
    this.pin = null;
  }
}

/** Knows the till operators, and has no opinion of anyone else. */
export class PinProvider implements AuthenticationProvider {
  private static readonly PINS = new Map([
    ['till1', '1234'],
    ['till2', '9876'],
  ]);

  supports(type: Class): boolean {
    return type === PinToken || type.prototype instanceof PinToken;
  }

  authenticate(attempt: Authentication): Authentication | null {
    const pin = PinProvider.PINS.get(attempt.getName());
    if (pin == null) return null;
    if (pin !== attempt.getCredentials()) throw new BadCredentialsException('Wrong PIN');
    return new PinToken(attempt.getName(), pin, AuthorityUtils.createAuthorityList('ROLE_TILL'));
  }
}

export class ApiKeyFilter extends OncePerRequestFilter {
  private static readonly AUTHORITIES = new Map([
    ['reader-key', 'api:read'],
    ['writer-key', 'api:write'],
  ]);

  protected override shouldNotFilter(request: HttpServletRequest): boolean {
    return request.getHeader('X-Api-Key') == null;
  }

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const authority = ApiKeyFilter.AUTHORITIES.get(request.getHeader('X-Api-Key')!);
    // Thrown ahead of ExceptionTranslationFilter, so nothing turns it into a 401.
    if (authority == null) throw new BadCredentialsException('Unknown key');
    const context = SecurityContextHolder.createEmptyContext();
    context.setAuthentication(
      UsernamePasswordAuthenticationToken.authenticated('robot', null, AuthorityUtils.createAuthorityList(authority)),
    );
    SecurityContextHolder.setContext(context);
    await chain.doFilter(request, response);
  }
}
