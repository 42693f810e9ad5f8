import { AbstractSessionEvent } from './AbstractSessionEvent.js';

/** A session was saved for the first time. */
export class SessionCreatedEvent extends AbstractSessionEvent {}

/** A session was invalidated or deleted. */
export class SessionDeletedEvent extends AbstractSessionEvent {}

/** A session timed out. */
export class SessionExpiredEvent extends AbstractSessionEvent {}
