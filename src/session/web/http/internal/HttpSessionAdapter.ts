import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { tryCatch } from '../../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { HttpSession } from '../../../../servlet/http/HttpSession.js';
import { HttpSessionBindingEvent } from '../../../../servlet/http/HttpSessionBindingEvent.js';
import type { HttpSessionBindingListener } from '../../../../servlet/http/HttpSessionBindingListener.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { Session } from '../../../Session.js';

const logger = LogFactory.getLog('vernal.session.web.http.SessionRepositoryFilter');

/** A Session, seen as an HttpSession. */
export class HttpSessionAdapter extends HttpSession {
  readonly session: Session;
  readonly #context: ServletContext;
  readonly #isNew: boolean;
  readonly #onInvalidate: (() => void) | undefined;
  #valid = true;

  constructor(session: Session, context: ServletContext, isNew: boolean, onInvalidate?: () => void) {
    super();
    this.session = session;
    this.#context = context;
    this.#isNew = isNew;
    this.#onInvalidate = onInvalidate;
  }

  getCreationTime(): number {
    return this.#live().getCreationTime().getTime();
  }

  getId(): string {
    return this.session.getId();
  }

  getLastAccessedTime(): number {
    return this.#live().getLastAccessedTime().getTime();
  }

  getServletContext(): ServletContext {
    return this.#context;
  }

  setMaxInactiveInterval(seconds: number): void {
    this.session.setMaxInactiveInterval(Duration.ofSeconds(seconds));
  }

  getMaxInactiveInterval(): number {
    return this.session.getMaxInactiveInterval().getSeconds();
  }

  getAttribute<T = unknown>(name: string): T | null {
    return this.#live().getAttribute<T>(name) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.#live().getAttributeNames()];
  }

  setAttribute(name: string, value: unknown): void {
    const old = this.#live().getAttribute(name);
    this.session.setAttribute(name, value);
    if (value === old) return;
    this.#tell(old, 'valueUnbound', name);
    this.#tell(value, 'valueBound', name);
  }

  removeAttribute(name: string): void {
    const old = this.#live().getAttribute(name);
    this.session.removeAttribute(name);
    this.#tell(old, 'valueUnbound', name);
  }

  invalidate(): void {
    this.#live();
    this.#valid = false;
    this.#onInvalidate?.();
  }

  isNew(): boolean {
    this.#live();
    return this.#isNew;
  }

  #live(): Session {
    Assert.state(this.#valid, 'This session has been invalidated. Ask the request for another.');
    return this.session;
  }

  #tell(value: unknown, method: keyof HttpSessionBindingListener, name: string): void {
    const listener = value as HttpSessionBindingListener | null;
    if (typeof listener?.[method] !== 'function') return;
    void tryCatch(
      () => listener[method]?.(new HttpSessionBindingEvent(this, name, value)),
      (failure) => logger.error(`${method} of the session attribute "${name}" failed`, failure),
    );
  }
}
