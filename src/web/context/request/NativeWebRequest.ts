import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { WebRequest } from './WebRequest.js';

/** A WebRequest that gives the servlet request and response behind it. Given a type, it looks through their wrappers for one. */
@Interface()
export abstract class NativeWebRequest extends WebRequest {
  abstract getNativeRequest(): HttpServletRequest;
  abstract getNativeRequest<T>(type: Class<T>): T | null;
  abstract getNativeResponse(): HttpServletResponse | null;
  abstract getNativeResponse<T>(type: Class<T>): T | null;
}
