import type { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import { ApplicationListener } from '../../../context/ApplicationListener.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { Implements } from '../../../lang/Implements.js';
import { isAssignable } from '../../../lang/internal/interfaces.js';
import { HttpSessionEvent } from '../../../servlet/http/HttpSessionEvent.js';
import type { HttpSessionListener } from '../../../servlet/http/HttpSessionListener.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ServletContextAware } from '../../../web/context/ServletContextAware.js';
import { AbstractStoredSessionEvent } from '../../events/internal/AbstractStoredSessionEvent.js';
import { SessionCreatedEvent, SessionDeletedEvent, SessionExpiredEvent } from '../../events/StoredSessionEvents.js';
import { HttpSessionAdapter } from './internal/HttpSessionAdapter.js';

/** Passes a store's session events on to HttpSessionListeners. */
@Implements(ApplicationListener, ServletContextAware)
export class SessionEventHttpSessionListenerAdapter implements ApplicationListener, ServletContextAware {
  readonly #listeners: readonly HttpSessionListener[];
  #context: ServletContext | null = null;

  constructor(listeners: Iterable<HttpSessionListener>) {
    this.#listeners = [...listeners];
  }

  supportsEventType(eventType: Class): boolean {
    return isAssignable(AbstractStoredSessionEvent, eventType);
  }

  async onApplicationEvent(event: ApplicationEvent): Promise<void> {
    if (this.#listeners.length === 0 || !(event instanceof AbstractStoredSessionEvent)) return;
    Assert.state(this.#context !== null, 'SessionEventHttpSessionListenerAdapter needs setServletContext()');
    const told = new HttpSessionEvent(new HttpSessionAdapter(event.getSession(), this.#context, true));
    for (const listener of this.#listeners) {
      if (event instanceof SessionCreatedEvent) await listener.sessionCreated?.(told);
      else if (event instanceof SessionDeletedEvent || event instanceof SessionExpiredEvent)
        await listener.sessionDestroyed?.(told);
    }
  }

  setServletContext(servletContext: ServletContext): void {
    this.#context = servletContext;
  }
}
