import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { SecurityContext } from '../context/SecurityContext.js';

/** The root of the events in a session's life. */
export class AbstractSessionEvent extends ApplicationEvent {}

/** A session began. */
export abstract class SessionCreationEvent extends AbstractSessionEvent {}

/** A session ended, by logout or by timing out. */
export abstract class SessionDestroyedEvent extends AbstractSessionEvent {
  /** The contexts that the session held. */
  abstract getSecurityContexts(): SecurityContext[];
  abstract getId(): string;
}

/** A session got a new id, as it does at login. */
export abstract class SessionIdChangedEvent extends AbstractSessionEvent {
  abstract getOldSessionId(): string;
  abstract getNewSessionId(): string;
}
