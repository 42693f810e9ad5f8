import type { Awaitable } from '../../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { ServletWebRequest } from '../../../context/request/ServletWebRequest.js';
import type { MethodParameter } from '../../../method/MethodParameter.js';
import type { HandlerMethodArgumentResolver } from '../../../method/support/HandlerMethodArgumentResolver.js';
import { ModelAndViewContainer } from '../../../method/support/ModelAndViewContainer.js';

/** One call of a handler: what its arguments are taken from. */
export class Call extends ModelAndViewContainer {
  #webRequest: ServletWebRequest | null = null;

  constructor(
    readonly request: HttpServletRequest,
    readonly response: HttpServletResponse,
    /** For an exception handler: the exception, and then its causes. */
    readonly failures: readonly Error[] | null = null,
  ) {
    super();
  }

  get webRequest(): ServletWebRequest {
    return (this.#webRequest ??= new ServletWebRequest(this.request, this.response));
  }

  override isRequestHandled(): boolean {
    return super.isRequestHandled() || this.#webRequest?.isNotModified() === true;
  }
}

/** Gives one argument. Each is chosen at start-up. */
export type Binder = (call: Call) => Awaitable<unknown>;

export interface BindingSettings {
  readonly resolvers: readonly HandlerMethodArgumentResolver[];
  /** In bytes, for a body that is read into memory. */
  readonly maxBodySize: number;
  readonly maxJsonDepth: number;
}

export function cannotBind(parameter: MethodParameter, reason: string): never {
  throw new IllegalStateException(`Cannot bind ${parameter.toString()}: ${reason}`);
}

export const NO_METADATA =
  'The compiler records none for a union (such as "| null"), an interface or an "import type", and tsx and esbuild record none at all.';
