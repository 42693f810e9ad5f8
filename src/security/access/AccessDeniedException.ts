import { RuntimeException } from '../../lang/Exceptions.js';

/** The caller may not do what it asked. ExceptionTranslationFilter answers it with a login or a 403. */
export class AccessDeniedException extends RuntimeException {}
