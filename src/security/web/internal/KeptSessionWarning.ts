import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpSessionSecurityContextRepository } from '../context/HttpSessionSecurityContextRepository.js';
import { RENEW_AT_LOGIN } from './loginMarks.js';

const logger = LogFactory.getLog('vernal.security.web.authentication.session');

/** For the logins that, as in Spring, run no SessionAuthenticationStrategy. It warns once, and changes no answer. */
export class KeptSessionWarning {
  readonly #login: string;
  #given = false;

  constructor(login: string) {
    this.#login = login;
  }

  /** Call before the login is saved. The id is judged at the commit, so the application has its chance to change it. */
  watch(request: HttpServletRequest, response: HttpServletResponse): void {
    if (this.#given) return;
    const before = sessionOf(request);
    if (before === null) return;
    response.beforeCommit(() => {
      const after = sessionOf(request);
      if (this.#given || after?.id !== before.id || after.context === null || after.context === before.context) return;
      this.#given = true;
      logger.warn(
        `${this.#login} logged a user in to a session that the client already had, and its id was kept, as in Spring. ` +
          `Whoever knew that id now shares the login (session fixation). Set ${RENEW_AT_LOGIN}=true.`,
      );
    });
  }
}

/** The session that the client brought, if it did. */
function sessionOf(request: HttpServletRequest): { id: string; context: unknown } | null {
  try {
    const session = request.getSession(false);
    if (session === null || session.isNew()) return null;
    return {
      id: session.getId(),
      context: session.getAttribute(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY),
    };
  } catch {
    // The store is down. A request that needs it finds that out for itself.
    return null;
  }
}
