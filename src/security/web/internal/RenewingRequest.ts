import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, inTurn, isPromise } from '../../../lang/internal/awaitables.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpSession } from '../../../servlet/http/HttpSession.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { AnonymousAuthenticationToken } from '../../authentication/AnonymousAuthenticationToken.js';
import type { Authentication } from '../../core/Authentication.js';
import { SecurityContext } from '../../core/context/SecurityContext.js';
import { CsrfFilter } from '../csrf/CsrfFilter.js';
import type { SecurityFilterChain } from '../SecurityFilterChain.js';
import { ConcurrentSessionFilter } from '../session/ConcurrentSessionFilter.js';
import { RENEWING, TOKEN_RENEWED } from './loginMarks.js';

/**
 * Changes the session id and the CSRF token just before a login is put in the session, whoever puts it there. It acts on this
 * request's own write, never on a change that it finds: that would hand the new id to a parallel request under the old one.
 */
export class RenewingRequest extends HttpServletRequestWrapper {
  readonly #response: HttpServletResponse;
  readonly #filters: readonly Filter[];
  readonly #chains: readonly SecurityFilterChain[];
  #session: WatchedSession | null = null;
  #idChanged = false;
  /** Whom each stored context held when it was first read, since a login may be made in that very object. */
  readonly #held = new Map<unknown, Authentication | null>();

  constructor(
    request: HttpServletRequest,
    response: HttpServletResponse,
    filters: readonly Filter[],
    chains: readonly SecurityFilterChain[],
  ) {
    super(request);
    this.#response = response;
    this.#filters = filters;
    this.#chains = chains;
  }

  override getSession(create?: true): HttpSession;
  override getSession(create: boolean): HttpSession | null;
  override getSession(create = true): HttpSession | null {
    const session = super.getSession(create);
    // On a forward or an include, the first dispatch is watching already.
    if (session === null || session instanceof WatchedSession) return session;
    if (this.#session?.target !== session) this.#session = new WatchedSession(session, this);
    return this.#session;
  }

  override changeSessionId(): string {
    const id = super.changeSessionId();
    this.#idChanged = true;
    return id;
  }

  noteRead(context: SecurityContext): void {
    if (!this.#held.has(context)) this.#held.set(context, context.getAuthentication());
  }

  beforeWrite(session: HttpSession, name: string, context: SecurityContext): void {
    const login = context.getAuthentication();
    if (login === null || login instanceof AnonymousAuthenticationToken || this.#held.get(context) === login) return;
    if (!grantsMore(login, this.#held.get(session.getAttribute(name)) ?? null)) return;
    const oldId = session.getId();
    if (!this.#idChanged && !session.isNew()) this.changeSessionId();
    const work = andThen(this.#renewToken(login), () => this.#moveRegistration(oldId, session.getId()));
    if (!isPromise(work)) return;
    // The hook reports a failure, and withholds the response.
    work.catch(() => undefined);
    this.#response.beforeCommit(() => work);
    this.setAttribute(RENEWING, work);
  }

  #renewToken(login: Authentication): Awaitable<void> {
    if (this.getAttribute(TOKEN_RENEWED) !== null) return;
    const own = this.#filters.filter((filter) => filter instanceof CsrfFilter);
    // A chain with no CSRF protection shares its session with those that have it.
    const filters = own.length > 0 ? own : this.#everyFilter().filter((filter) => filter instanceof CsrfFilter);
    return inTurn(filters, (filter) => filter.renewToken(login, this, this.#response));
  }

  #moveRegistration(oldId: string, newId: string): Awaitable<void> {
    if (oldId === newId) return;
    const filters = this.#everyFilter().filter((filter) => filter instanceof ConcurrentSessionFilter);
    return inTurn(filters, (filter) => filter.followSession(oldId, newId));
  }

  #everyFilter(): Filter[] {
    return this.#chains.flatMap((chain) => chain.getFilters());
  }
}

/** Whether it is another user, another kind of login, or has a further authority. */
function grantsMore(login: Authentication, earlier: Authentication | null): boolean {
  if (earlier === null || earlier.constructor !== login.constructor || earlier.getName() !== login.getName()) return true;
  if (login.isAuthenticated() && !earlier.isAuthenticated()) return true;
  const held = new Set(Array.from(earlier.getAuthorities(), (granted) => granted.getAuthority()));
  return [...login.getAuthorities()].some((granted) => !held.has(granted.getAuthority()));
}

@Implements(HttpSession)
class WatchedSession implements HttpSession {
  readonly target: HttpSession;
  readonly #request: RenewingRequest;

  constructor(target: HttpSession, request: RenewingRequest) {
    this.target = target;
    this.#request = request;
  }

  getAttribute<T = unknown>(name: string): T | null {
    const value = this.target.getAttribute<T>(name);
    if (value instanceof SecurityContext) this.#request.noteRead(value);
    return value;
  }

  setAttribute(name: string, value: unknown): void {
    if (value instanceof SecurityContext) this.#request.beforeWrite(this, name, value);
    this.target.setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.target.removeAttribute(name);
  }

  getAttributeNames(): string[] {
    return this.target.getAttributeNames();
  }

  getCreationTime(): number {
    return this.target.getCreationTime();
  }

  getId(): string {
    return this.target.getId();
  }

  getLastAccessedTime(): number {
    return this.target.getLastAccessedTime();
  }

  getServletContext(): ServletContext {
    return this.target.getServletContext();
  }

  getMaxInactiveInterval(): number {
    return this.target.getMaxInactiveInterval();
  }

  setMaxInactiveInterval(seconds: number): void {
    this.target.setMaxInactiveInterval(seconds);
  }

  invalidate(): void {
    this.target.invalidate();
  }

  isNew(): boolean {
    return this.target.isNew();
  }
}
