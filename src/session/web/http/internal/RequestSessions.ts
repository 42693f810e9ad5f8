import { ContainerRequest } from '../../../../container/internal/ContainerRequest.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen, isPromise, requireSync, tryCatch } from '../../../../lang/internal/awaitables.js';
import { toError } from '../../../../lang/internal/causesOf.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import { ServletRequestWrapper } from '../../../../servlet/ServletRequestWrapper.js';
import { type LoginLocks, takeTurn } from '../../../internal/loginLocks.js';
import { StoredSession } from '../../../internal/StoredSession.js';
import { MapSession } from '../../../MapSession.js';
import type { Session } from '../../../Session.js';
import type { SessionRepository } from '../../../SessionRepository.js';
import { CookieHttpSessionIdResolver } from '../CookieHttpSessionIdResolver.js';
import type { HttpSessionIdResolver } from '../HttpSessionIdResolver.js';
import { HttpSessionAdapter } from './HttpSessionAdapter.js';

export const INVALID_SESSION_ID = 'org.springframework.session.SessionRepository.invalidSessionId';
/** Each costs a look-up in the store. */
const MAX_OFFERED_IDS = 8;

const logger = LogFactory.getLog('vernal.session.web.http.SessionRepositoryFilter');

/** The sessions of one request, through all its dispatches. */
export class RequestSessions {
  readonly repository: SessionRepository;
  readonly #resolver: HttpSessionIdResolver;
  #requestedId: string | null = null;
  #requested: Session | null = null;
  #requestedValid: boolean | null = null;
  /** Why the requested session is not known. It is thrown at whoever asks, so that nobody is taken for anonymous. */
  #loadFailure: Error | null = null;
  #current: HttpSessionAdapter | null = null;
  #invalidated = false;
  /** The id that the client has, or has been told; empty once it was told to forget it. */
  #told: string | null = null;
  /** The deletions and saves under way, in order. It never rejects. */
  #work: Promise<void> | null = null;
  #failure: Error | null = null;
  /** After one failure has been thrown, the error page need not wait for the store again. */
  #givenUp = false;
  #touching: Promise<void> | null = null;
  #turns: Map<string, () => void> | null = null;

  constructor(repository: SessionRepository, resolver: HttpSessionIdResolver) {
    this.repository = repository;
    this.#resolver = resolver;
  }

  /** Reads the requested session ahead, since `getSession` cannot wait. */
  load(request: HttpServletRequest): Awaitable<void> {
    const ids = requireSync(this.#resolver.resolveSessionIds(request), this.#resolver, 'resolveSessionIds');
    if (ids.length === 0) return;
    this.#requestedId = ids[0] as string;
    return tryCatch(
      () => this.#find(ids, 0),
      (failure) => void (this.#loadFailure = toError(failure)),
    );
  }

  getRequestedId(): string | null {
    return this.#requestedId;
  }

  isRequestedIdValid(): boolean {
    return (this.#requestedValid ??= this.#requestedSession() !== null);
  }

  getSession(create: boolean, request: HttpServletRequest, response: HttpServletResponse): HttpSession | null {
    if (this.#current) return this.#current;
    const requested = this.#requestedSession();
    if (requested === null) request.setAttribute(INVALID_SESSION_ID, 'true');
    else if (request.getAttribute(INVALID_SESSION_ID) === null) {
      this.#requestedValid = true;
      return this.#use(requested, request.getServletContext(), false);
    }
    if (!create) return null;
    Assert.state(
      !(this.#resolver instanceof CookieHttpSessionIdResolver && response.isCommitted()),
      'A session cannot be created once the response is committed, since its cookie could not be sent',
    );
    return this.#use(
      requireSync(this.repository.createSession(), this.repository, 'createSession'),
      request.getServletContext(),
      true,
    );
  }

  /** The request's session, if it has this id and is as the store gave it. */
  unchanged(id: string): Session | null {
    const session = this.#requested;
    return session instanceof MapSession && session.getId() === id && session.changes.atMostTouched(id) ? session : null;
  }

  /** Takes the user's turn to log in, until the next commit. */
  async holdTurn(locks: LoginLocks, principalName: string): Promise<void> {
    this.#turns ??= new Map();
    if (!this.#turns.has(principalName)) this.#turns.set(principalName, await takeTurn(locks, principalName));
  }

  /** Saves the session, and then tells the client of a new id or of the end. */
  commit(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    // Any request keeps its session alive. In Spring the DispatcherServlet does so, by looking for flash attributes.
    if (this.#current === null && this.#requested !== null) this.getSession(false, request, response);
    const session = this.#current?.session;
    if (session && this.#work === null && this.#isMerelyUsed(session)) return this.#touch(session);
    if (!session && !this.#invalidated && this.#turns === null) return;
    return this.#enqueue(() => this.#save(request, response)).then(() => {
      for (const end of this.#turns?.values() ?? []) end();
      this.#turns = null;
      const failure = this.#givenUp ? null : this.#failure;
      this.#givenUp ||= failure !== null;
      if (failure) throw failure;
    });
  }

  #find(ids: readonly string[], index: number): Awaitable<void> {
    const id = ids[index];
    if (id === undefined || index === MAX_OFFERED_IDS) return;
    return andThen(this.repository.findById(id), (session) => {
      if (session == null) return this.#find(ids, index + 1);
      this.#requested = session;
      // Behind a stale id, the client is told the right one again.
      if (index === 0) this.#told = id;
    });
  }

  #requestedSession(): Session | null {
    if (this.#loadFailure) throw this.#loadFailure;
    return this.#requested;
  }

  #use(session: Session, context: ServletContext, isNew: boolean): HttpSession {
    // Another machine's clock may be ahead of ours.
    session.setLastAccessedTime(new Date(Math.max(Date.now(), session.getLastAccessedTime().getTime())));
    const id = session.getId();
    return (this.#current = new HttpSessionAdapter(session, context, isNew, () => this.#invalidate(session, id)));
  }

  #invalidate(session: Session, firstId: string): void {
    this.#current = this.#requested = null;
    this.#invalidated = true;
    void this.#enqueue(async () => {
      if (session instanceof StoredSession) await session.retire();
      // An id that was changed but not yet saved leaves the session stored under the former one.
      const ids = session instanceof MapSession ? [session.changes.storedId ?? session.getId()] : [firstId, session.getId()];
      for (const id of new Set(ids)) await this.repository.deleteById(id);
    });
  }

  #isMerelyUsed(session: Session): boolean {
    const id = session.getId();
    const idle = !(session instanceof StoredSession) || session.writing === null || session.writing === this.#touching;
    return (
      idle && session instanceof MapSession && session.changes.atMostTouched(id) && id === this.#told && this.#turns === null
    );
  }

  /** The response does not wait for a write that only notes the time of access. */
  #touch(session: Session): void {
    if (!(session as MapSession).changes.accessed) return;
    const saved = this.repository.save(session);
    if (session instanceof StoredSession) this.#touching = session.writing;
    if (isPromise(saved)) saved.catch((failure: unknown) => logger.debug('The use of a session could not be recorded', failure));
  }

  async #save(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const session = this.#current?.session;
    const id = session?.getId() ?? (this.#invalidated ? '' : this.#told);
    if (session instanceof MapSession && !(session instanceof StoredSession)) session.changes.weight = weightOf(request);
    if (session) await this.repository.save(session);
    // The id of a session that has ended must not replace the one that a parallel login has just given the client.
    if (id === null || id === this.#told || (session instanceof MapSession && session.changes.gone)) return;
    this.#told = id;
    const resolver = this.#resolver;
    if (id === '') requireSync(resolver.expireSession(request, response), resolver, 'expireSession');
    else requireSync(resolver.setSessionId(request, response, id), resolver, 'setSessionId');
  }

  #enqueue(step: () => Promise<void>): Promise<void> {
    const run = async (): Promise<void> => {
      try {
        if (this.#failure === null) await step();
      } catch (failure) {
        this.#failure = toError(failure);
      }
    };
    return (this.#work = this.#work ? this.#work.then(run) : run());
  }
}

function weightOf(request: ServletRequest): number {
  if (request instanceof ServletRequestWrapper) return weightOf(request.getRequest());
  return request instanceof ContainerRequest ? request.weight() : 0;
}
