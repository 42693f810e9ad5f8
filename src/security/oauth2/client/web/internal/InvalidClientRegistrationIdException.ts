import { IllegalArgumentException } from '../../../../../lang/Exceptions.js';

/** A link names a registration that cannot start an authorization. */
export class InvalidClientRegistrationIdException extends IllegalArgumentException {}
