import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { areEqual } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import type { Authentication } from '../../core/Authentication.js';
import type { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import { SecurityContext } from '../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { isTransient } from '../../core/internal/transients.js';
import { RENEWING } from '../internal/loginMarks.js';
import type { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';
import { LazyContext } from './internal/LazyContext.js';
import { LOADED_CONTEXTS } from './internal/loading.js';
import { SecurityContextRepository } from './SecurityContextRepository.js';

/** How a request began, so that SecurityContextPersistenceFilter writes only what has changed. */
interface Loaded {
  readonly repository: HttpSessionSecurityContextRepository;
  readonly session: HttpSession | null;
  readonly context: SecurityContext;
  readonly authentication: Authentication | null;
  written: boolean;
}

/** Keeps the context in the HttpSession. Loading never creates a session, and what is `@Transient` is never saved. */
@Implements(SecurityContextRepository)
export class HttpSessionSecurityContextRepository implements SecurityContextRepository {
  static readonly SPRING_SECURITY_CONTEXT_KEY = 'SPRING_SECURITY_CONTEXT';

  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #key: string = HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;
  #allowSessionCreation = true;
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();

  readonly #read = (request: HttpServletRequest): SecurityContext | null => {
    const stored = request.getSession(false)?.getAttribute(this.#key) ?? null;
    if (stored === null || stored instanceof SecurityContext) return stored;
    this.logger.warn(
      `Ignored the session attribute ${this.#key}: it holds ${describeType(stored)}, where a SecurityContext belongs`,
    );
    return null;
  };

  /** @deprecated Use `loadDeferredContext`. */
  loadContext(holder: HttpRequestResponseHolder): Awaitable<SecurityContext> {
    const request = holder.getRequest();
    const session = request.getSession(false);
    const context = this.#read(request) ?? this.#newContext();
    if (holder.getResponse() !== null) {
      const all = request.getAttribute<Map<string, Loaded>>(LOADED_CONTEXTS) ?? new Map<string, Loaded>();
      all.set(this.#key, { repository: this, session, context, authentication: context.getAuthentication(), written: false });
      request.setAttribute(LOADED_CONTEXTS, all);
    }
    return context;
  }

  loadDeferredContext(request: HttpServletRequest): Awaitable<DeferredSecurityContext> {
    return new LazyContext(this.#read, request, this.#strategy);
  }

  saveContext(context: SecurityContext, request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {
    if (isTransient(context) || isTransient(context.getAuthentication())) return;
    const loaded = request.getAttribute<Map<string, Loaded>>(LOADED_CONTEXTS)?.get(this.#key);
    if (loaded) loaded.repository.#saveChange(context, request, loaded);
    else if (areEqual(this.#newContext(), context)) request.getSession(false)?.removeAttribute(this.#key);
    else request.getSession(this.#allowSessionCreation)?.setAttribute(this.#key, context);
    return request.getAttribute<Promise<void>>(RENEWING) ?? undefined;
  }

  containsContext(request: HttpServletRequest): Awaitable<boolean> {
    return request.getSession(false)?.getAttribute(this.#key) != null;
  }

  /** The context that stands for "nobody": `loadContext` gives it, and saving its equal removes the stored one. */
  protected generateNewContext(): SecurityContext {
    return this.#strategy.createEmptyContext();
  }

  /** True by default. When false, a context is saved only to a session that already exists. */
  @Takes(Boolean)
  setAllowSessionCreation(allowSessionCreation: boolean): void {
    this.#allowSessionCreation = allowSessionCreation;
  }

  /** Either value has the same result, since the container never puts a session id in a URL. */
  @Takes(Boolean)
  setDisableUrlRewriting(_disableUrlRewriting: boolean): void {}

  setSpringSecurityContextKey(key: string): void {
    Assert.hasText(key, 'The name of the session attribute must not be empty');
    this.#key = key;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    Assert.notNull(trustResolver, 'An AuthenticationTrustResolver is required');
    this.#trustResolver = trustResolver;
  }

  #newContext(): SecurityContext {
    return requireSync(this.generateNewContext(), this, 'generateNewContext');
  }

  #saveChange(context: SecurityContext, request: HttpServletRequest, loaded: Loaded): void {
    const authentication = context.getAuthentication();
    let session = request.getSession(false);
    if (
      authentication === null ||
      requireSync(this.#trustResolver.isAnonymous(authentication), this.#trustResolver, 'isAnonymous')
    ) {
      // A request that began with nobody must not undo the login that a parallel one has made.
      if (session === null || loaded.authentication === null) return;
      session.removeAttribute(this.#key);
      loaded.written = true;
      return;
    }
    // A session that has ended during the request is not brought back.
    if (session === null && loaded.session === null && this.#allowSessionCreation) session = this.#createSession(request);
    if (session === null) return;
    const changed = loaded.written || context !== loaded.context || authentication !== loaded.authentication;
    // An unchanged login moves to a new session, but never returns to the one that a parallel logout has removed it from.
    if (!changed && (session === loaded.session || session.getAttribute(this.#key) !== null)) return;
    session.setAttribute(this.#key, context);
    loaded.written = true;
  }

  #createSession(request: HttpServletRequest): HttpSession | null {
    try {
      return request.getSession();
    } catch (failure) {
      if (!(failure instanceof IllegalStateException)) throw failure;
      this.logger.warn('The login was not saved: no session could be created. Log the user in before the response is committed.');
      return null;
    }
  }
}
