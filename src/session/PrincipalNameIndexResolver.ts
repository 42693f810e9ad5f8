import type { SecurityContext } from '../security/core/context/SecurityContext.js';
import { FindByIndexNameSessionRepository } from './FindByIndexNameSessionRepository.js';
import type { Session } from './Session.js';
import { SingleIndexResolver } from './SingleIndexResolver.js';

/** Indexes a session by the attribute that is named like the index, or else by the name of its login. */
export class PrincipalNameIndexResolver<S extends Session = Session> extends SingleIndexResolver<S> {
  constructor(indexName: string = FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME) {
    super(indexName);
  }

  resolveIndexValueFor(session: S): string | null {
    const context = (): Partial<SecurityContext> | null => session.getAttribute('SPRING_SECURITY_CONTEXT');
    return session.getAttribute<string>(this.getIndexName()) ?? context()?.getAuthentication?.()?.getName() ?? null;
  }
}
