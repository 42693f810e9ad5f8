import { Interface } from '../../../lang/internal/interfaces.js';

/** The parent of the interfaces through which a bean is told about its surroundings, before `afterPropertiesSet`. */
@Interface()
export abstract class Aware {}
