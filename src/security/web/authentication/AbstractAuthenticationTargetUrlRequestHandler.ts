import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { describeUrl } from '../internal/describeRequest.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { RedirectStrategy } from '../RedirectStrategy.js';
import { asLocalTarget } from './internal/LocalTargets.js';

/**
 * The base of the handlers that redirect after a login or logout. The target is the first of these that applies: the default URL
 * if it is always to be used, the target parameter, the Referer header, the default URL.
 *
 * @example
 * ```ts
 * class ByRole extends SimpleUrlAuthenticationSuccessHandler {
 *   protected override determineTargetUrl(request: HttpServletRequest, response: HttpServletResponse, user: Authentication) {
 *     return user.getName() === 'root' ? '/admin' : super.determineTargetUrl(request, response, user);
 *   }
 * }
 * ```
 */
export abstract class AbstractAuthenticationTargetUrlRequestHandler {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #defaultTargetUrl = '/';
  #alwaysUseDefaultTargetUrl = false;
  #targetUrlParameter: string | null = null;
  #useReferer = false;
  /** Null until the application has decided. */
  #allowExternalTargets: boolean | null = null;
  #warningDue = false;
  #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();

  /** Redirects to the target, unless the response is committed. */
  protected handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Awaitable<void> {
    const target = requireSync(this.determineTargetUrl(request, response, authentication), this, 'determineTargetUrl');
    if (response.isCommitted())
      return this.logger.debug(() => `Not redirecting to ${describeUrl(target)}: the response is committed`);
    return this.#redirectStrategy.sendRedirect(request, response, target);
  }

  /** Stands for both of Java's overloads. It must answer at once. */
  protected determineTargetUrl(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _authentication?: Authentication | null,
  ): string {
    if (requireSync(this.isAlwaysUseDefaultTargetUrl(), this, 'isAlwaysUseDefaultTargetUrl')) return this.#defaultTargetUrl;
    const parameter = this.#targetUrlParameter === null ? null : request.getParameter(this.#targetUrlParameter);
    // A blank parameter means the default, not the Referer.
    const chosen = parameter ?? request.getHeader('Referer');
    if (chosen === null || !StringUtils.hasText(chosen) || (parameter === null && !this.#useReferer))
      return this.#defaultTargetUrl;
    if (this.#allowExternalTargets !== false) return chosen;
    const local = asLocalTarget(chosen, request);
    if (local === null) this.logger.debug('Using the default target: the one in the request is outside the application');
    return local ?? this.#defaultTargetUrl;
  }

  protected getDefaultTargetUrl(): string {
    return this.#defaultTargetUrl;
  }

  /** A path within the application, or an absolute URL. `/` by default. */
  setDefaultTargetUrl(defaultTargetUrl: string): void {
    this.#defaultTargetUrl = requireRedirectUrl(defaultTargetUrl, 'default target URL');
  }

  @Takes(Boolean)
  setAlwaysUseDefaultTargetUrl(alwaysUseDefaultTargetUrl: boolean): void {
    this.#alwaysUseDefaultTargetUrl = alwaysUseDefaultTargetUrl;
  }

  protected isAlwaysUseDefaultTargetUrl(): boolean {
    return this.#alwaysUseDefaultTargetUrl;
  }

  /** The parameter in which a request may name its target. None by default; see `setAllowExternalTargets`. */
  setTargetUrlParameter(targetUrlParameter: string | null): void {
    if (targetUrlParameter !== null) Assert.hasText(targetUrlParameter, 'The target parameter needs a name; pass null for none');
    this.#targetUrlParameter = targetUrlParameter;
    this.#warnOnceConfigured();
  }

  protected getTargetUrlParameter(): string | null {
    return this.#targetUrlParameter;
  }

  /** Whether the Referer header may be the target. False by default; see `setAllowExternalTargets`. */
  @Takes(Boolean)
  setUseReferer(useReferer: boolean): void {
    this.#useReferer = useReferer;
    this.#warnOnceConfigured();
  }

  /**
   * Ours, not Spring's. With false, a target from the parameter or the Referer is followed only within this application, and the
   * default URL replaces any other. Until this is called, any target is followed, as in Spring, and a warning says so.
   */
  @Takes(Boolean)
  setAllowExternalTargets(allow: boolean): void {
    this.#allowExternalTargets = allow === true;
  }

  setRedirectStrategy(redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'>): void {
    this.#redirectStrategy = RedirectStrategy.of(redirectStrategy);
  }

  protected getRedirectStrategy(): RedirectStrategy {
    return this.#redirectStrategy;
  }

  /** Setters come in any order and handlers are seldom beans, so the check waits for the next turn of the event loop. */
  #warnOnceConfigured(): void {
    if (this.#warningDue) return;
    this.#warningDue = true;
    setImmediate(() => {
      this.#warningDue = false;
      const source =
        this.#targetUrlParameter === null
          ? this.#useReferer && 'the Referer header'
          : `the parameter "${this.#targetUrlParameter}"`;
      if (!source || this.#alwaysUseDefaultTargetUrl || this.#allowExternalTargets !== null) return;
      this.logger.warn(
        `${this.constructor.name} redirects to whatever site ${source} names, so a link can send your users anywhere. ` +
          'Call setAllowExternalTargets(false) to keep them in the application, or (true) if this is meant.',
      );
    });
  }
}
