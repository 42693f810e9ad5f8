import type { Class } from '../../../../lang/Class.js';
import type { HttpStatusCode } from '../../../http/HttpStatusCode.js';
import { Marks } from '../../../method/internal/annotations.js';
import type { BoundType } from '../BindingAnnotations.js';
import type { ControllerAdviceOptions } from '../ControllerAdvice.js';
import type { CrossOriginOptions } from '../CrossOrigin.js';
import type { RequestMappingOptions } from '../RequestMapping.js';

export interface StatedStatus {
  readonly code: HttpStatusCode;
  readonly reason: string;
}

export const MAPPINGS = new Marks<RequestMappingOptions>();
export const RESPONSE_BODIES = new Marks<true>();
export const STATUSES = new Marks<StatedStatus>();
export const EXCEPTION_HANDLERS = new Marks<readonly Class<Error>[]>();
export const ADVICE = new Marks<ControllerAdviceOptions>();
export const CROSS_ORIGINS = new Marks<CrossOriginOptions>();
export const MODEL_METHODS = new Marks<{ readonly name?: string }>();
export const FIELD_TYPES = new Marks<BoundType>();
