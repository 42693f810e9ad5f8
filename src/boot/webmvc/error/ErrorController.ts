import { Interface } from '../../../lang/internal/interfaces.js';

/** Marks a controller that answers the error path, in place of BasicErrorController. Declare it with `@Implements(ErrorController)`. */
@Interface()
export abstract class ErrorController {}
