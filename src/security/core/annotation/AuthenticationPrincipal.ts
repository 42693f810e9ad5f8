import { createParameterAnnotation } from '../../../web/method/ParameterAnnotation.js';
import type { SecurityArgumentOptions } from './SecurityArgumentOptions.js';

/** Gives a handler the current user's principal; null without one that fits the parameter's type. */
export const AuthenticationPrincipal = createParameterAnnotation<SecurityArgumentOptions>('AuthenticationPrincipal');
