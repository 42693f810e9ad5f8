import { AuthorizationEvent } from './AuthorizationEvent.js';

/** Access was granted. Only an AuthorizationEventPublisher of your own sends it. */
export class AuthorizationGrantedEvent<T = unknown> extends AuthorizationEvent<T> {}
