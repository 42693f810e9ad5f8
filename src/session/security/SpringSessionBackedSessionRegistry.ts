import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { UnsupportedOperationException } from '../../lang/Exceptions.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { nameOfPrincipal } from '../../security/core/internal/principals.js';
import { SessionInformation } from '../../security/core/session/SessionInformation.js';
import { SessionRegistry } from '../../security/core/session/SessionRegistry.js';
import { FindByIndexNameSessionRepository } from '../FindByIndexNameSessionRepository.js';
import type { LoginLocks } from '../internal/loginLocks.js';
import { PrincipalNameIndexResolver } from '../PrincipalNameIndexResolver.js';
import type { Session } from '../Session.js';
import type { RequestSessions } from '../web/http/internal/RequestSessions.js';

const EXPIRED = 'org.springframework.session.security.SpringSessionBackedSessionInformation.EXPIRED';
const principalNames = new PrincipalNameIndexResolver();

/** A SessionRegistry that asks the session store, so that `maximumSessions` holds across processes. */
@Implements(SessionRegistry)
export class SpringSessionBackedSessionRegistry<S extends Session = Session> implements SessionRegistry {
  readonly #repository: FindByIndexNameSessionRepository<S>;

  constructor(sessionRepository: FindByIndexNameSessionRepository<S>) {
    Assert.isInstanceOf(FindByIndexNameSessionRepository, sessionRepository, 'This registry needs an indexed session repository');
    this.#repository = sessionRepository;
  }

  /** Throws UnsupportedOperationException, as in Spring. */
  getAllPrincipals(): Awaitable<unknown[]> {
    throw new UnsupportedOperationException('A session store cannot list its users. Ask for the sessions of one user.');
  }

  async getAllSessions(principal: unknown, includeExpiredSessions: boolean): Promise<SessionInformation[]> {
    const name = requireSync(this.name(principal), this, 'name');
    const repository = this.#repository;
    const sessions = await (repository.findByPrincipalName?.(name) ??
      repository.findByIndexNameAndIndexValue(FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, name));
    const all = [...sessions.values()].map((session) => new StoredInformation(session, repository));
    return all.filter((information) => includeExpiredSessions || !information.isExpired());
  }

  /** The request's own session is not read a second time. */
  async getSessionInformation(sessionId: string): Promise<SessionInformation | null> {
    const session = this.#currentRequest()?.unchanged(sessionId) ?? (await this.#repository.findById(sessionId));
    return session === null ? null : new StoredInformation(session, this.#repository);
  }

  /** Nothing to do: saving the session records its use. */
  refreshLastRequest(_sessionId: string): void {}

  /** Nothing to do: saving the session enters it in the index. */
  registerNewSession(_sessionId: string, _principal: unknown): void {}

  /** Nothing to do: a session leaves the index as it ends. */
  removeSessionInformation(_sessionId: string): void {}

  /** @internal Makes other logins of the user wait until this request's session has been saved. */
  awaitTurn(principal: unknown): Awaitable<void> {
    const locks = (this.#repository as { loginLocks?: LoginLocks }).loginLocks;
    return locks && this.#currentRequest()?.holdTurn(locks, requireSync(this.name(principal), this, 'name'));
  }

  /** The value that the principal has in the index. */
  protected name(principal: unknown): string {
    return nameOfPrincipal(principal);
  }

  #currentRequest(): RequestSessions | null {
    const sessions = RequestScope.own()?.sessions as RequestSessions | null | undefined;
    return sessions?.repository === this.#repository ? sessions : null;
  }
}

class StoredInformation extends SessionInformation {
  readonly #repository: FindByIndexNameSessionRepository;

  constructor(session: Session, repository: FindByIndexNameSessionRepository) {
    super(principalNames.resolveIndexValueFor(session) ?? '', session.getId(), session.getLastAccessedTime());
    this.#repository = repository;
    if (session.getAttribute(EXPIRED) === true) void super.expireNow();
  }

  override async expireNow(): Promise<void> {
    await super.expireNow();
    const session = await this.#repository.findById(this.getSessionId());
    if (session === null) return;
    session.setAttribute(EXPIRED, true);
    await this.#repository.save(session);
  }
}
