import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletRequest } from './ServletRequest.js';
import type { ServletResponse } from './ServletResponse.js';

/** Hands a request to another servlet, through the filters mapped for that kind of dispatch. */
@Interface()
export abstract class RequestDispatcher {
  static readonly FORWARD_REQUEST_URI = 'jakarta.servlet.forward.request_uri';
  static readonly FORWARD_CONTEXT_PATH = 'jakarta.servlet.forward.context_path';
  static readonly FORWARD_MAPPING = 'jakarta.servlet.forward.mapping';
  static readonly FORWARD_PATH_INFO = 'jakarta.servlet.forward.path_info';
  static readonly FORWARD_SERVLET_PATH = 'jakarta.servlet.forward.servlet_path';
  static readonly FORWARD_QUERY_STRING = 'jakarta.servlet.forward.query_string';
  static readonly INCLUDE_REQUEST_URI = 'jakarta.servlet.include.request_uri';
  static readonly INCLUDE_CONTEXT_PATH = 'jakarta.servlet.include.context_path';
  static readonly INCLUDE_PATH_INFO = 'jakarta.servlet.include.path_info';
  static readonly INCLUDE_MAPPING = 'jakarta.servlet.include.mapping';
  static readonly INCLUDE_SERVLET_PATH = 'jakarta.servlet.include.servlet_path';
  static readonly INCLUDE_QUERY_STRING = 'jakarta.servlet.include.query_string';
  static readonly ERROR_EXCEPTION = 'jakarta.servlet.error.exception';
  static readonly ERROR_EXCEPTION_TYPE = 'jakarta.servlet.error.exception_type';
  static readonly ERROR_MESSAGE = 'jakarta.servlet.error.message';
  static readonly ERROR_METHOD = 'jakarta.servlet.error.method';
  static readonly ERROR_REQUEST_URI = 'jakarta.servlet.error.request_uri';
  static readonly ERROR_QUERY_STRING = 'jakarta.servlet.error.query_string';
  static readonly ERROR_SERVLET_NAME = 'jakarta.servlet.error.servlet_name';
  static readonly ERROR_STATUS_CODE = 'jakarta.servlet.error.status_code';
  /** Lets the target answer instead. The response must not be committed, and is closed afterwards. */
  abstract forward(request: ServletRequest, response: ServletResponse): Awaitable<void>;
  /** Adds the target's output to the body. It cannot change the status or the headers. */
  abstract include(request: ServletRequest, response: ServletResponse): Awaitable<void>;
}
