import { createParameterAnnotation } from '../../../web/method/ParameterAnnotation.js';
import type { SecurityArgumentOptions } from './SecurityArgumentOptions.js';

/** Gives a handler the current SecurityContext. */
export const CurrentSecurityContext = createParameterAnnotation<SecurityArgumentOptions>('CurrentSecurityContext');
