import { annotation, type Annotation } from '../../method/internal/annotations.js';
import { RESPONSE_BODIES } from './internal/marks.js';

/** Makes what a handler returns the body, instead of a view's name. */
export const ResponseBody: Annotation<[]> = annotation((_given, target, method) => RESPONSE_BODIES.put(true, target, method));
