import { Interface } from '../../../lang/internal/interfaces.js';
import type { WebRequest } from '../../../web/context/request/WebRequest.js';
import type { ErrorAttributeOptions } from './ErrorAttributeOptions.js';

/** Says what an error's answer holds. A bean of this type replaces DefaultErrorAttributes. */
@Interface({ methods: ['getErrorAttributes', 'getError'], byShape: true })
export abstract class ErrorAttributes {
  abstract getErrorAttributes(request: WebRequest, options: ErrorAttributeOptions): Map<string, unknown>;
  /** Null when the error is only a status. */
  abstract getError(request: WebRequest): Error | null;
}
