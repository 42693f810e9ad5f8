import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { Session } from './Session.js';
import { SessionRepository } from './SessionRepository.js';

/** A store that can also find the sessions of a user. */
@Interface({ methods: ['createSession', 'findByIndexNameAndIndexValue'], byShape: true })
export abstract class FindByIndexNameSessionRepository<S extends Session = Session> extends SessionRepository<S> {
  /** The index of user names, and an attribute that sets a session's entry in it. Without one, the login's name counts. */
  static readonly PRINCIPAL_NAME_INDEX_NAME =
    'org.springframework.session.FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME';

  /** The live sessions, by id. */
  abstract findByIndexNameAndIndexValue(indexName: string, indexValue: string): Awaitable<Map<string, S>>;

  findByPrincipalName(principalName: string): Awaitable<Map<string, S>> {
    return this.findByIndexNameAndIndexValue(FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, principalName);
  }
}
