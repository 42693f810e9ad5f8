import type { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpSessionEvent } from '../../../servlet/http/HttpSessionEvent.js';
import { HttpSessionIdListener } from '../../../servlet/http/HttpSessionIdListener.js';
import { HttpSessionListener } from '../../../servlet/http/HttpSessionListener.js';
import { SecurityWebApplicationContextUtils } from '../context/support/SecurityWebApplicationContextUtils.js';
import { HttpSessionCreatedEvent } from './HttpSessionCreatedEvent.js';
import { HttpSessionDestroyedEvent } from './HttpSessionDestroyedEvent.js';
import { HttpSessionIdChangedEvent } from './HttpSessionIdChangedEvent.js';

/** Passes the container's session events to the application context. Declare it as a bean wherever sessions are limited. */
@Implements(HttpSessionListener, HttpSessionIdListener)
export class HttpSessionEventPublisher implements HttpSessionListener, HttpSessionIdListener {
  sessionCreated(event: HttpSessionEvent): Awaitable<void> {
    return publish(event, new HttpSessionCreatedEvent(event.getSession()));
  }

  sessionDestroyed(event: HttpSessionEvent): Awaitable<void> {
    return publish(event, new HttpSessionDestroyedEvent(event.getSession()));
  }

  sessionIdChanged(event: HttpSessionEvent, oldSessionId: string): Awaitable<void> {
    return publish(event, new HttpSessionIdChangedEvent(event.getSession(), oldSessionId));
  }
}

function publish(cause: HttpSessionEvent, event: ApplicationEvent): Awaitable<void> {
  return SecurityWebApplicationContextUtils.findRequiredWebApplicationContext(
    cause.getSession().getServletContext(),
  ).publishEvent(event);
}
