import type { Class } from '../../../../lang/Class.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import type { Filter } from '../../../../servlet/Filter.js';
import type { AuthenticationProvider } from '../../../authentication/AuthenticationProvider.js';
import type { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import type { DefaultSecurityFilterChain } from '../../../web/DefaultSecurityFilterChain.js';
import { SecurityBuilder } from '../SecurityBuilder.js';

/** What a configurer needs of HttpSecurity. */
@Interface()
export abstract class HttpSecurityBuilder<H = unknown> extends SecurityBuilder<DefaultSecurityFilterChain> {
  abstract getConfigurer<C extends object>(type: Class<C>): C | null;
  abstract removeConfigurer<C extends object>(type: Class<C>): C | null;
  abstract setSharedObject<C>(sharedType: Class<C>, object: C): void;
  abstract getSharedObject<C>(sharedType: Class<C>): C | null;
  abstract authenticationProvider(authenticationProvider: AuthenticationProvider): H;
  abstract userDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): H;
  abstract addFilterAfter(filter: Lambda<Filter, 'doFilter'>, afterFilter: Class<Filter>): H;
  abstract addFilterBefore(filter: Lambda<Filter, 'doFilter'>, beforeFilter: Class<Filter>): H;
  /** For a filter whose class, or a superclass of it, has a position of its own. */
  abstract addFilter(filter: Filter): H;
}
