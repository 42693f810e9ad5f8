import { AccessDeniedException } from '../../access/AccessDeniedException.js';

/** A request failed the CSRF check. */
export class CsrfException extends AccessDeniedException {}
