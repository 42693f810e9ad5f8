import { causesOf } from '../../../lang/internal/causesOf.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { ServletException } from '../../../servlet/ServletException.js';
import { RequestAttributes } from '../../../web/context/request/RequestAttributes.js';
import type { WebRequest } from '../../../web/context/request/WebRequest.js';
import { HttpStatus } from '../../../web/http/HttpStatus.js';
import { DispatcherServlet } from '../../../web/mvc/DispatcherServlet.js';
import { ErrorAttributeOptions } from './ErrorAttributeOptions.js';
import { ErrorAttributes } from './ErrorAttributes.js';

const { Include } = ErrorAttributeOptions;

const attribute = <T>(request: WebRequest, name: string): T | null =>
  request.getAttribute<T>(name, RequestAttributes.SCOPE_REQUEST);

/** `timestamp`, and as the options allow `status`, `error`, `exception`, `trace`, `message` and `path`. */
export class DefaultErrorAttributes extends ErrorAttributes {
  getErrorAttributes(request: WebRequest, options: ErrorAttributeOptions): Map<string, unknown> {
    const status = attribute<number>(request, RequestDispatcher.ERROR_STATUS_CODE);
    const failures = causesOf(this.getError(request));
    const error = failures.find((each) => !(each instanceof ServletException)) ?? failures.at(-1) ?? null;
    const phrase = status === null ? 'None' : (HttpStatus.resolve(status)?.getReasonPhrase() ?? `Http Status ${status}`);
    const trace = (): string =>
      causesOf(error)
        .map((each) => each.stack)
        .join('\nCaused by: ');
    const attributes = new Map<string, unknown>([['timestamp', new Date()]]);
    const offer = (include: ErrorAttributeOptions.Include, name: string, value: () => unknown): void => {
      const given = options.isIncluded(include) ? value() : null;
      if (given != null) attributes.set(name, given);
    };
    offer(Include.STATUS, 'status', () => status ?? 999);
    offer(Include.ERROR, 'error', () => phrase);
    offer(Include.EXCEPTION, 'exception', () => error?.name);
    offer(Include.STACK_TRACE, 'trace', () => error && trace());
    offer(Include.MESSAGE, 'message', () => this.getMessage(request, error));
    offer(Include.PATH, 'path', () => attribute(request, RequestDispatcher.ERROR_REQUEST_URI));
    return attributes;
  }

  getError(request: WebRequest): Error | null {
    return attribute(request, DispatcherServlet.EXCEPTION_ATTRIBUTE) ?? attribute(request, RequestDispatcher.ERROR_EXCEPTION);
  }

  /** The one given to `sendError`, or else the exception's. */
  protected getMessage(request: WebRequest, error: Error | null): string {
    return attribute<string>(request, RequestDispatcher.ERROR_MESSAGE) || error?.message || 'No message available';
  }
}
