import { Order } from '../../../context/core/annotation/Order.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, tryCatch, tryFinally, requireSync } from '../../../lang/internal/awaitables.js';
import { classKey } from '../../../lang/internal/classKey.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import { Filter } from '../../../servlet/Filter.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { FilterConfig } from '../../../servlet/FilterConfig.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { holdDownstream } from '../../../servlet/internal/ChainLink.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import type { Session } from '../../Session.js';
import type { SessionRepository } from '../../SessionRepository.js';
import { CookieHttpSessionIdResolver } from './CookieHttpSessionIdResolver.js';
import type { HttpSessionIdResolver } from './HttpSessionIdResolver.js';
import { asResolver } from './internal/asResolver.js';
import { INVALID_SESSION_ID, RequestSessions } from './internal/RequestSessions.js';
import { SessionRequest } from './internal/SessionRequest.js';

const ORDER = -(2 ** 31) + 50;
const REPOSITORY = 'org.springframework.session.SessionRepository';
const SESSIONS = `${REPOSITORY}.CURRENT_SESSION`;

/**
 * Replaces the container's sessions with those of a SessionRepository. It goes before every filter that uses the session.
 *
 * The requested session is read before the chain runs. If the store fails, the request goes on, and the failure is thrown at
 * whatever asks for the session. Changes are saved before the first byte of the response leaves, and later ones before the last.
 */
@Order(ORDER)
@Implements(Filter)
export class SessionRepositoryFilter<S extends Session = Session> implements Filter {
  /** The request attribute that holds the repository. */
  static readonly SESSION_REPOSITORY_ATTR = REPOSITORY;
  /** The request attribute that is set once the requested id has been found to name no session. */
  static readonly INVALID_SESSION_ID_ATTR = INVALID_SESSION_ID;
  static readonly DEFAULT_ORDER = ORDER;
  static readonly ALREADY_FILTERED_SUFFIX = '.FILTERED';

  readonly #repository: SessionRepository<S>;
  readonly #mark = classKey(this.constructor) + SessionRepositoryFilter.ALREADY_FILTERED_SUFFIX;
  #resolver: HttpSessionIdResolver = new CookieHttpSessionIdResolver();

  constructor(sessionRepository: SessionRepository<S>) {
    Assert.notNull(sessionRepository, 'SessionRepositoryFilter needs a SessionRepository');
    this.#repository = sessionRepository;
  }

  /** @internal */
  getSessionRepository(): SessionRepository<S> {
    return this.#repository;
  }

  /** A cookie by default. */
  setHttpSessionIdResolver(httpSessionIdResolver: HttpSessionIdResolver): void {
    Assert.notNull(httpSessionIdResolver, 'An HttpSessionIdResolver is required');
    this.#resolver = asResolver(httpSessionIdResolver);
  }

  init(_filterConfig: FilterConfig): Awaitable<void> {}

  destroy(): Awaitable<void> {}

  /** Override `doFilterInternal` instead. */
  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    const mark = requireSync(this.getAlreadyFilteredAttributeName(), this, 'getAlreadyFilteredAttributeName');
    if (request.getAttribute(mark) !== null) {
      if (request.getDispatcherType() !== DispatcherType.ERROR) return chain.doFilter(request, response);
      return holdDownstream(chain, () => this.doFilterNestedErrorDispatch(request, response, chain));
    }
    request.setAttribute(mark, true);
    return tryFinally(
      () => holdDownstream(chain, () => this.doFilterInternal(request, response, chain)),
      () => request.removeAttribute(mark),
    );
  }

  /** The request attribute that is set while this filter runs. */
  protected getAlreadyFilteredAttributeName(): string {
    return this.#mark;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    request.setAttribute(REPOSITORY, this.#repository);
    const known = request.getAttribute<RequestSessions>(SESSIONS);
    if (known?.repository === this.#repository) return serve(known, request, response, chain);
    const sessions = new RequestSessions(this.#repository, this.#resolver);
    request.setAttribute(SESSIONS, sessions);
    return andThen(sessions.load(request), () => serve(sessions, request, response, chain));
  }

  /** An error dispatch has lost the wrapped request, so it is filtered again. */
  protected doFilterNestedErrorDispatch(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    return this.doFilterInternal(request, response, chain);
  }
}

function serve(
  sessions: RequestSessions,
  request: HttpServletRequest,
  response: HttpServletResponse,
  chain: FilterChain,
): Awaitable<void> {
  const wrapped = new SessionRequest(request, response, sessions);
  const commit = (): Awaitable<void> => sessions.commit(wrapped, response);
  const scope = RequestScope.own();
  if (scope) scope.sessions = sessions;
  response.beforeCommit(commit);
  return tryFinally(
    () => chain.doFilter(wrapped, response),
    () =>
      tryCatch(commit, (failure) => {
        const fail = (): never => {
          throw failure;
        };
        // A finished answer would otherwise still go out, and acknowledge what was not saved.
        if (response.isCommitted()) response.beforeCommit(fail);
        return fail();
      }),
  );
}
