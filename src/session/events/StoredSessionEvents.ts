import { AbstractStoredSessionEvent } from './internal/AbstractStoredSessionEvent.js';

/** A session was saved for the first time. */
export class SessionCreatedEvent extends AbstractStoredSessionEvent {}

/** A session was invalidated or deleted. */
export class SessionDeletedEvent extends AbstractStoredSessionEvent {}

/** A session timed out. */
export class SessionExpiredEvent extends AbstractStoredSessionEvent {}
