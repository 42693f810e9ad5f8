import { Interface } from '../../lang/internal/interfaces.js';
import { Ordered } from './Ordered.js';

/** Comes before everything that is only Ordered. Declare it with `@Implements`. */
@Interface()
export abstract class PriorityOrdered extends Ordered {}
