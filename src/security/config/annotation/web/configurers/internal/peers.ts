// Configurers consult one another in both directions, so they do it by name and import only each other's types.
import type { Class } from '../../../../../../lang/Class.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import type { AuthorizeHttpRequestsConfigurer } from '../AuthorizeHttpRequestsConfigurer.js';
import type { CsrfConfigurer } from '../CsrfConfigurer.js';
import type { ExceptionHandlingConfigurer } from '../ExceptionHandlingConfigurer.js';
import type { LogoutConfigurer } from '../LogoutConfigurer.js';
import type { SecurityContextConfigurer } from '../SecurityContextConfigurer.js';
import type { SessionManagementConfigurer } from '../SessionManagementConfigurer.js';

/** The configurers that others look up, by the name of their method on HttpSecurity. */
interface Peers<H extends HttpSecurityBuilder> {
  authorizeHttpRequests: AuthorizeHttpRequestsConfigurer<H>;
  /** Security 5's rules, which live in a layer above this one. */
  authorizeRequests: { getRegistry(): { permitFirst(matcher: RequestMatcher): void } };
  csrf: CsrfConfigurer<H>;
  exceptionHandling: ExceptionHandlingConfigurer<H>;
  logout: LogoutConfigurer<H>;
  securityContext: SecurityContextConfigurer<H>;
  sessionManagement: SessionManagementConfigurer<H>;
}

type PeerName = keyof Peers<HttpSecurityBuilder>;

const classes = new Map<PeerName, Class<object>>();

/** Lets `peer` find the decorated configurer. */
export function Peer(name: PeerName): (type: Class<object>) => void {
  return (type) => void classes.set(name, type);
}

/** Java's `http.getConfigurer(X.class)`. A class that was never loaded has no instance to find. */
export function peer<H extends HttpSecurityBuilder, N extends PeerName>(http: H, name: N): Peers<H>[N] | null {
  const type = classes.get(name);
  return type ? (http.getConfigurer(type) as Peers<H>[N] | null) : null;
}
