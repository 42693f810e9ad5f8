import { AccessDeniedException } from './AccessDeniedException.js';

/** No decision could be made, because of a fault in the system. It counts as a denial. */
export class AuthorizationServiceException extends AccessDeniedException {}
