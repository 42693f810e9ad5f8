import { IllegalStateException } from '../../../lang/Exceptions.js';

/** `build()` was called a second time. */
export class AlreadyBuiltException extends IllegalStateException {}
