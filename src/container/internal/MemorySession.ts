import { Assert } from '../../lang/Assert.js';
import { HttpSession } from '../../servlet/http/HttpSession.js';
import { HttpSessionBindingEvent } from '../../servlet/http/HttpSessionBindingEvent.js';
import type { HttpSessionBindingListener } from '../../servlet/http/HttpSessionBindingListener.js';
import { HttpSessionEvent } from '../../servlet/http/HttpSessionEvent.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { announce, announceChange } from './Listeners.js';
import type { SessionEntry, Sessions } from './Sessions.js';

const LOGIN = 'SPRING_SECURITY_CONTEXT';

/** A session that lives in this process. */
export class MemorySession extends HttpSession {
  readonly #store: Sessions;
  readonly #entry: SessionEntry;
  readonly #created: number;
  readonly #attributes = new Map<string, unknown>();
  #valid = true;

  constructor(store: Sessions, entry: SessionEntry) {
    super();
    this.#store = store;
    this.#entry = entry;
    this.#created = entry.accessed;
  }

  getCreationTime(): number {
    this.#requireValid();
    return this.#created;
  }

  getId(): string {
    return this.#entry.id;
  }

  getLastAccessedTime(): number {
    this.#requireValid();
    return this.#entry.lastRequestEnded || this.#created;
  }

  getServletContext(): ServletContext {
    return this.#store.context;
  }

  setMaxInactiveInterval(seconds: number): void {
    this.#entry.timeout = seconds;
  }

  getMaxInactiveInterval(): number {
    return this.#entry.timeout;
  }

  getAttribute<T = unknown>(name: string): T | null {
    this.#requireValid();
    return (this.#attributes.get(name) as T | undefined) ?? null;
  }

  getAttributeNames(): string[] {
    this.#requireValid();
    return [...this.#attributes.keys()];
  }

  setAttribute(name: string, value: unknown): void {
    Assert.notNull(name, 'A session attribute needs a name');
    this.#requireValid();
    this.#change(name, value);
  }

  removeAttribute(name: string): void {
    this.#requireValid();
    this.#change(name, null);
  }

  invalidate(): void {
    this.#requireValid();
    // A listener may invalidate the session again while it hears of its end.
    if (!this.#store.remove(this.#entry)) return;
    const event = new HttpSessionEvent(this);
    announce(this.#store.listeners.session.toReversed(), (listener) => listener.sessionDestroyed?.(event));
    this.#valid = false;
    for (const name of [...this.#attributes.keys()]) this.#change(name, null);
  }

  isNew(): boolean {
    this.#requireValid();
    return this.#entry.lastRequestEnded === 0;
  }

  #change(name: string, value: unknown): void {
    const old = this.#attributes.get(name);
    const eventOf = (subject: unknown): HttpSessionBindingEvent => new HttpSessionBindingEvent(this, name, subject);
    const tell = (subject: HttpSessionBindingListener | null | undefined, method: keyof HttpSessionBindingListener): void => {
      if (value !== old && typeof subject?.[method] === 'function')
        announce([subject], () => subject[method]?.(eventOf(subject)));
    };
    tell(value as HttpSessionBindingListener | null, 'valueBound');
    if (value == null) this.#attributes.delete(name);
    else this.#attributes.set(name, value);
    if (name === LOGIN) this.#store.setLoggedIn(this.#entry, value != null);
    else this.#store.noteChange(this.#entry, name, value != null);
    tell(old as HttpSessionBindingListener | undefined, 'valueUnbound');
    announceChange(this.#store.listeners.sessionAttribute, old, value, eventOf);
  }

  #requireValid(): void {
    Assert.state(this.#valid, 'This session has been invalidated. Ask the request for another.');
  }
}
