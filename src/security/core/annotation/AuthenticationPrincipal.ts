import { createParameterAnnotation } from '../../../web/method/ParameterAnnotation.js';
import type { SecurityArgumentOptions } from './SecurityArgumentOptions.js';

/** Gives a handler the current user's principal; null if there is none, or if it is not of the parameter's type. */
export const AuthenticationPrincipal = createParameterAnnotation<SecurityArgumentOptions>('AuthenticationPrincipal');
