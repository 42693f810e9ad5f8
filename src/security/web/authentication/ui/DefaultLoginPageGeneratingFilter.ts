import type { Awaitable } from '../../../../lang/Awaitable.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { AnonymousAuthenticationToken } from '../../../authentication/AnonymousAuthenticationToken.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { required } from '../../internal/required.js';
import { FACTOR_REASON, FACTOR_TYPE, withFactors } from '../internal/factorParameters.js';
import type { UsernamePasswordAuthenticationFilter } from '../UsernamePasswordAuthenticationFilter.js';
import { type FieldNames, oneTimeTokenFields, passwordFields, providerLinks } from './internal/loginSections.js';
import { type Markup, type ValuesResolver, markup, postForm, sendPage } from './internal/markup.js';

const nothing: ValuesResolver = () => ({});

/**
 * Serves the login page of an application that has none of its own. It never says why a login failed, since that would tell a
 * stranger which accounts exist.
 */
export class DefaultLoginPageGeneratingFilter extends GenericFilterBean {
  static readonly DEFAULT_LOGIN_PAGE_URL = '/login';
  static readonly ERROR_PARAMETER_NAME = 'error';

  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #resolveHiddenInputs = nothing;
  #resolveHeaders = nothing;
  #loginPageUrl: string | null = null;
  #logoutSuccessUrl: string | null = null;
  #failureUrl: string | null = null;
  #authenticationUrl: string | null = null;
  #tokenGenerationUrl = '/ott/generate';
  #oauth2Clients = new Map<string, string>();
  #saml2Providers = new Map<string, string>();
  readonly #names: FieldNames = { username: 'username', password: 'password', rememberMe: null };
  readonly #enabled = { form: false, oneTimeToken: false, oauth2: false, saml2: false };

  /** Given a filter, the page is at `/login` and has a form for it. Otherwise it is nowhere until its URLs are set. */
  constructor(authFilter?: UsernamePasswordAuthenticationFilter | null) {
    super();
    if (authFilter === undefined) return;
    this.#loginPageUrl = DefaultLoginPageGeneratingFilter.DEFAULT_LOGIN_PAGE_URL;
    this.#logoutSuccessUrl = `${this.#loginPageUrl}?logout`;
    this.#failureUrl = `${this.#loginPageUrl}?${DefaultLoginPageGeneratingFilter.ERROR_PARAMETER_NAME}`;
    if (authFilter === null) return;
    this.#enabled.form = true;
    this.#names.username = authFilter.getUsernameParameter();
    this.#names.password = authFilter.getPasswordParameter();
    this.#names.rememberMe = (authFilter.getRememberMeServices() as { getParameter?(): string }).getParameter?.() ?? null;
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const url = request.getMethod() === 'GET' ? this.#requestedUrl(request) : null;
    if (url === null) return chain.doFilter(request, response);
    const failed = isAt(request, url, this.#failureUrl);
    const loggedOut = isAt(request, url, this.#logoutSuccessUrl);
    if (!failed && !loggedOut && !isAt(request, url, this.#loginPageUrl)) return chain.doFilter(request, response);
    return this.#render(request, response as HttpServletResponse, failed, loggedOut);
  }

  /** Whether the page has any way of logging in to show. */
  isEnabled(): boolean {
    return Object.values(this.#enabled).includes(true);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** Gives the hidden fields of each form, such as the CSRF token. */
  setResolveHiddenInputs(resolve: (request: HttpServletRequest) => Awaitable<MapLike<string>>): void {
    this.#resolveHiddenInputs = required(resolve, 'function');
  }

  /** Gives the headers that a script's requests need. The page lists them as `<meta name="request-header">` elements. */
  setResolveHeaders(resolve: (request: HttpServletRequest) => Awaitable<MapLike<string>>): void {
    this.#resolveHeaders = required(resolve, 'function');
  }

  getLoginPageUrl(): string | null {
    return this.#loginPageUrl;
  }

  setLoginPageUrl(loginPageUrl: string | null): void {
    this.#loginPageUrl = loginPageUrl;
  }

  /** Where the page also says that the user has signed out. */
  setLogoutSuccessUrl(logoutSuccessUrl: string | null): void {
    this.#logoutSuccessUrl = logoutSuccessUrl;
  }

  /** Where the page also says that the login failed. */
  setFailureUrl(failureUrl: string | null): void {
    this.#failureUrl = failureUrl;
  }

  /** Where the password form posts to: the page's own URL by default. */
  setAuthenticationUrl(authenticationUrl: string | null): void {
    this.#authenticationUrl = authenticationUrl;
  }

  setOneTimeTokenGenerationUrl(url: string): void {
    this.#tokenGenerationUrl = url;
  }

  @Takes(Boolean)
  setFormLoginEnabled(enabled: boolean): void {
    this.#enabled.form = enabled;
  }

  @Takes(Boolean)
  setOneTimeTokenEnabled(enabled: boolean): void {
    this.#enabled.oneTimeToken = enabled;
  }

  @Takes(Boolean)
  setOauth2LoginEnabled(enabled: boolean): void {
    this.#enabled.oauth2 = enabled;
  }

  @Takes(Boolean)
  setSaml2LoginEnabled(enabled: boolean): void {
    this.#enabled.saml2 = enabled;
  }

  setUsernameParameter(name: string): void {
    this.#names.username = name;
  }

  setPasswordParameter(name: string): void {
    this.#names.password = name;
  }

  /** With a name, the form has a checkbox. */
  setRememberMeParameter(name: string | null): void {
    this.#names.rememberMe = name;
  }

  setOauth2AuthenticationUrlToClientName(clients: MapLike<string>): void {
    this.#oauth2Clients = toMap(clients);
  }

  setSaml2AuthenticationUrlToProviderName(providers: MapLike<string>): void {
    this.#saml2Providers = toMap(providers);
  }

  /** The URL within the application, as it was sent but for path parameters; null if it lies outside. */
  #requestedUrl(request: HttpServletRequest): string | null {
    const uri = request.getRequestURI();
    const contextPath = request.getContextPath();
    if (!uri.startsWith(contextPath)) return null;
    const semicolon = uri.indexOf(';');
    const path = uri.slice(contextPath.length, semicolon > 0 ? semicolon : uri.length);
    const query = request.getQueryString();
    return query === null ? path : `${path}?${query}`;
  }

  async #render(request: HttpServletRequest, response: HttpServletResponse, failed: boolean, loggedOut: boolean): Promise<void> {
    const headers = toMap(await this.#resolveHeaders(request));
    const head = Array.from(
      headers,
      ([name, value]) => markup`<meta name="request-header" data-header="${name}" content="${value}">`,
    );
    const body = [
      failed && markup`<p class="bad" role="alert">We could not sign you in. Check your details and try again.</p>`,
      loggedOut && markup`<p class="good" role="alert">You are now signed out.</p>`,
      (await this.#sections(request)).map((section) => markup`<section>${section}</section>`),
    ];
    sendPage(request, response, 'Sign in', body, head);
  }

  async #sections(request: HttpServletRequest): Promise<Markup[]> {
    const factors = request.getParameterValues(FACTOR_TYPE);
    const wanted = (factor: string): boolean => factors === null || factors.includes(factor);
    const current = this.#strategy.getContext().getAuthentication();
    const username = current?.isAuthenticated() && !(current instanceof AnonymousAuthenticationToken) ? current.getName() : null;
    const form = async (path: string, fields: Markup): Promise<Markup> =>
      postForm(request, path, await this.#resolveHiddenInputs(request), fields);

    const sections: Markup[] = [];
    if (this.#enabled.form && wanted('password')) {
      sections.push(await form(this.#authenticationUrl ?? this.#loginPageUrl ?? '/login', passwordFields(this.#names, username)));
    }
    if (this.#enabled.oneTimeToken && wanted('ott')) {
      sections.push(await form(this.#tokenGenerationUrl, oneTimeTokenFields(username, sections.length === 0)));
    }
    const providers = new Map([
      ...(this.#enabled.oauth2 && wanted('authorization_code') ? this.#oauth2Clients : []),
      ...(this.#enabled.saml2 && wanted('saml_response') ? this.#saml2Providers : []),
    ]);
    return providers.size === 0 ? sections : [...sections, providerLinks(request.getContextPath(), providers)];
  }
}

/** Only the factor parameters may be added to a page's URL. */
function isAt(request: HttpServletRequest, url: string, pageUrl: string | null): boolean {
  if (pageUrl === null) return false;
  if (request.getQueryString() === null) return url === pageUrl;
  return (
    url === withFactors(pageUrl, request.getParameterValues(FACTOR_TYPE) ?? [], request.getParameterValues(FACTOR_REASON) ?? [])
  );
}
