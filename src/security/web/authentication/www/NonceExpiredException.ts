import { AuthenticationException } from '../../../core/AuthenticationException.js';

/** A Digest answer was right, but its nonce is too old. The client can retry without asking the user. */
export class NonceExpiredException extends AuthenticationException {}
