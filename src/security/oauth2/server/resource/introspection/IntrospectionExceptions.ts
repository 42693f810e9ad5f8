import { RuntimeException } from '../../../../../lang/Exceptions.js';

/** A token could not be looked up. Unless it is a BadOpaqueTokenException, the fault is the server's. */
export class OAuth2IntrospectionException extends RuntimeException {}

/** The token is unknown, expired or revoked. */
export class BadOpaqueTokenException extends OAuth2IntrospectionException {}
