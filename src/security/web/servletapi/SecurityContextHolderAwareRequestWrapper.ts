import type { Principal } from '../../../lang/Principal.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import { isAuthenticated } from '../../authentication/internal/trust.js';
import type { Authentication } from '../../core/Authentication.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { UserDetails } from '../../core/userdetails/UserDetails.js';
import { describeRequest } from '../internal/describeRequest.js';
import { required } from '../internal/required.js';

let defaultTrustResolver: AuthenticationTrustResolver | undefined;

/** Answers the request's questions about its user from the security context. An anonymous user counts as none. */
export class SecurityContextHolderAwareRequestWrapper extends HttpServletRequestWrapper {
  readonly #trustResolver: AuthenticationTrustResolver;
  readonly #rolePrefix: string;
  #strategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(request: HttpServletRequest, rolePrefix: string | null);
  constructor(request: HttpServletRequest, trustResolver: AuthenticationTrustResolver, rolePrefix: string | null);
  constructor(
    request: HttpServletRequest,
    second: AuthenticationTrustResolver | string | null,
    rolePrefix: string | null = null,
  ) {
    super(request);
    const isResolver = typeof second === 'object' && second !== null;
    this.#trustResolver = isResolver ? second : (defaultTrustResolver ??= new AuthenticationTrustResolverImpl());
    this.#rolePrefix = (isResolver ? rolePrefix : second) ?? '';
  }

  override getRemoteUser(): string | null {
    const user = this.#user();
    const principal = user?.getPrincipal();
    return principal instanceof UserDetails ? principal.getUsername() : (user?.getName() ?? null);
  }

  /** The Authentication. */
  override getUserPrincipal(): Principal | null {
    return this.#user();
  }

  /** The role prefix is added unless the role has it. The role hierarchy plays no part. */
  override isUserInRole(role: string): boolean {
    if (role == null) return false;
    const wanted = role.startsWith(this.#rolePrefix) ? role : this.#rolePrefix + role;
    for (const granted of this.#user()?.getAuthorities() ?? []) if (granted.getAuthority() === wanted) return true;
    return false;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  override toString(): string {
    return `SecurityContextHolderAwareRequestWrapper[${describeRequest(this)}]`;
  }

  #user(): Authentication | null {
    const user = this.#strategy.getContext().getAuthentication();
    return user?.getPrincipal() != null && isAuthenticated(this.#trustResolver, user) ? user : null;
  }
}
