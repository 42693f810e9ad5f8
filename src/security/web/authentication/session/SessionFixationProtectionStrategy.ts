import { requireSync } from '../../../../lang/internal/awaitables.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import { AbstractSessionFixationProtectionStrategy } from './AbstractSessionFixationProtectionStrategy.js';

/** Ends the session and starts another, by default with the same attributes and timeout. */
export class SessionFixationProtectionStrategy extends AbstractSessionFixationProtectionStrategy {
  #migrate = true;

  /** When false, only attributes named `SPRING_SECURITY_*` are kept. */
  @Takes(Boolean)
  setMigrateSessionAttributes(migrateSessionAttributes: boolean): void {
    this.#migrate = migrateSessionAttributes;
  }

  /** The attributes that the new session starts with. It must answer at once. */
  protected extractAttributes(session: HttpSession): Map<string, unknown> {
    const names = session.getAttributeNames().filter((name) => this.#migrate || name.startsWith('SPRING_SECURITY_'));
    return new Map(names.map((name) => [name, session.getAttribute(name)]));
  }

  protected override applySessionFixation(request: HttpServletRequest): HttpSession {
    const old = request.getSession();
    const attributes = toMap(requireSync(this.extractAttributes(old), this, 'extractAttributes') ?? {});
    const timeout = old.getMaxInactiveInterval();
    old.invalidate();
    const session = request.getSession();
    for (const [name, value] of attributes) session.setAttribute(name, value);
    if (this.#migrate) session.setMaxInactiveInterval(timeout);
    return session;
  }
}
