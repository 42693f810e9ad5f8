import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { AnonymousAuthenticationToken } from '../../authentication/AnonymousAuthenticationToken.js';
import { AuthenticationDetailsSource } from '../../authentication/AuthenticationDetailsSource.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthorityUtils } from '../../core/authority/AuthorityUtils.js';
import { getDeferredContext, setDeferredContext } from '../../core/context/internal/deferredContexts.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { required } from '../internal/required.js';
import { detailsFrom } from './internal/logins.js';
import { WebAuthenticationDetailsSource } from './WebAuthenticationDetailsSource.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

/** Gives a request with no user an anonymous one, once something asks who the user is. */
export class AnonymousAuthenticationFilter extends GenericFilterBean {
  readonly #key: string;
  readonly #principal: unknown;
  readonly #authorities: GrantedAuthority[];
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #detailsSource: DetailsSource = new WebAuthenticationDetailsSource();

  constructor(
    key: string,
    principal: unknown = 'anonymousUser',
    authorities: Iterable<GrantedAuthority> = AuthorityUtils.createAuthorityList('ROLE_ANONYMOUS'),
  ) {
    super();
    Assert.hasLength(key, 'An AnonymousAuthenticationFilter needs a key, which marks the tokens that it makes');
    this.#key = key;
    this.#principal = required(principal, 'principal for the anonymous user');
    this.#authorities = [...required(authorities, 'list of authorities for the anonymous user')];
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const earlier = getDeferredContext(this.#strategy);
    let context: SecurityContext | undefined;
    setDeferredContext(this.#strategy, () => (context ??= this.#orAnonymous(earlier(), request)));
    return chain.doFilter(request, response);
  }

  /** It must answer at once. */
  protected createAuthentication(request: HttpServletRequest): Authentication {
    const token = new AnonymousAuthenticationToken(this.#key, this.#principal, this.#authorities);
    token.setDetails(detailsFrom(this.#detailsSource, request));
    return token;
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  getAuthorities(): GrantedAuthority[] {
    return this.#authorities;
  }

  #orAnonymous(current: SecurityContext, request: ServletRequest): SecurityContext {
    if (current.getAuthentication() !== null) return current;
    const context = this.#strategy.createEmptyContext();
    context.setAuthentication(
      requireSync(this.createAuthentication(request as HttpServletRequest), this, 'createAuthentication'),
    );
    return context;
  }
}
