import { AuthenticationException } from '../../../core/AuthenticationException.js';

/** The request lacks the header or attribute that should name its user. */
export class PreAuthenticatedCredentialsNotFoundException extends AuthenticationException {}
