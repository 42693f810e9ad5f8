import { AuthorizationEvent } from './AuthorizationEvent.js';

/** Access was denied. */
export class AuthorizationDeniedEvent<T = unknown> extends AuthorizationEvent<T> {}
