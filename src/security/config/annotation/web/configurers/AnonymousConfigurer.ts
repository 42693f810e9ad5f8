import { randomUUID } from 'node:crypto';
import { describeType } from '../../../../../lang/internal/interfaces.js';
import { AnonymousAuthenticationProvider } from '../../../../authentication/AnonymousAuthenticationProvider.js';
import type { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import { SimpleGrantedAuthority } from '../../../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { AnonymousAuthenticationFilter } from '../../../../web/authentication/AnonymousAuthenticationFilter.js';
import { refusePromise } from '../../../internal/customize.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';

/** Gives callers who have not logged in an Authentication: `anonymousUser`, with `ROLE_ANONYMOUS`. */
export class AnonymousConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  AnonymousConfigurer<H>,
  H
> {
  #key: string = randomUUID();
  #principal: unknown = 'anonymousUser';
  #authorities: GrantedAuthority[] = [new SimpleGrantedAuthority('ROLE_ANONYMOUS')];
  #provider: AuthenticationProvider | null = null;
  #filter: AnonymousAuthenticationFilter | null = null;

  /** What the provider knows this chain's anonymous tokens by. Random by default. */
  key(key: string): this {
    this.#key = key;
    return this;
  }

  principal(principal: unknown): this {
    this.#principal = principal;
    return this;
  }

  authorities(...authorities: string[]): this;
  authorities(authorities: Iterable<GrantedAuthority>): this;
  authorities(...authorities: (string | Iterable<GrantedAuthority>)[]): this {
    this.#authorities = authorities.flatMap((each) =>
      typeof each === 'string' ? [new SimpleGrantedAuthority(each)] : [...each],
    );
    return this;
  }

  authenticationProvider(authenticationProvider: AuthenticationProvider): this {
    this.#provider = authenticationProvider;
    return this;
  }

  /** Replaces the filter, so that `key`, `principal` and `authorities` no longer shape it. */
  authenticationFilter(authenticationFilter: AnonymousAuthenticationFilter): this {
    this.#filter = authenticationFilter;
    return this;
  }

  override init(http: H): void {
    http.authenticationProvider(this.postProcess(this.#provider ?? new AnonymousAuthenticationProvider(this.#key)));
  }

  override configure(http: H): void {
    const filter = this.#filter ?? new AnonymousAuthenticationFilter(this.#key, this.#principal, this.#authorities);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    refusePromise(filter.afterPropertiesSet(), `${describeType(filter)}.afterPropertiesSet()`);
    http.addFilter(filter);
  }
}
