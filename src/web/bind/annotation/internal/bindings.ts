import type { Class } from '../../../../lang/Class.js';
import { createParameterAnnotation, type ParameterAnnotation } from '../../../method/ParameterAnnotation.js';
import {
  CookieValue,
  PathVariable,
  RequestAttribute,
  RequestHeader,
  RequestParam,
  RequestPart,
  SessionAttribute,
} from '../BindingAnnotations.js';

/** What the public `@Argument(Type)` records. */
export const Argument = createParameterAnnotation<{ readonly type: Class }>('Argument');

/** What `@ModelAttribute` records on a parameter. */
export const ModelParameter = createParameterAnnotation<{ readonly name?: string; readonly type?: Class }>('ModelAttribute');

/** The decorators that give a parameter a name. */
export const BINDINGS = [
  RequestParam,
  PathVariable,
  RequestHeader,
  CookieValue,
  RequestPart,
  RequestAttribute,
  SessionAttribute,
  ModelParameter,
] as readonly ParameterAnnotation<{ readonly name?: string; readonly value?: string }>[];
