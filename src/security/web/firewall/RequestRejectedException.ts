import { RuntimeException } from '../../../lang/Exceptions.js';

/** The firewall refuses a request. Our messages name the rule and the setter that relaxes it, never what was sent. */
export class RequestRejectedException extends RuntimeException {}
