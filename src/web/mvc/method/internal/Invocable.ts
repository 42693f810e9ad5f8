import type { Awaitable } from '../../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import { isPromise, andThen } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import { ErrorResponse } from '../../../ErrorResponse.js';
import { RESPONSE_BODIES, STATUSES, type StatedStatus } from '../../../bind/annotation/internal/marks.js';
import { HttpEntity } from '../../../http/HttpEntity.js';
import { HttpHeaders } from '../../../http/HttpHeaders.js';
import { ProblemDetail } from '../../../http/ProblemDetail.js';
import { ResponseEntity } from '../../../http/ResponseEntity.js';
import { checkNotModified } from '../../../http/internal/checkNotModified.js';
import type { HandlerMethod } from '../../../method/HandlerMethod.js';
import { ModelAndView } from '../../ModelAndView.js';
import { View } from '../../View.js';
import type { Binder, BindingSettings, Call } from './Call.js';
import { attributeNameOf, binderOf } from './binders.js';
import { writeBody } from './writeBody.js';

/** A handler method with everything worked out that does not depend on the request. */
export class Invocable {
  readonly #handler: HandlerMethod;
  readonly #name: string;
  readonly #binders: readonly Binder[];
  readonly #writesBody: boolean;
  readonly #status: StatedStatus | null;

  constructor(handler: HandlerMethod, settings: BindingSettings) {
    const type = handler.getBeanType();
    this.#handler = handler;
    this.#name = handler.getMethod().getName();
    this.#binders = handler.getMethodParameters().map((parameter) => binderOf(parameter, settings));
    this.#writesBody = RESPONSE_BODIES.onMethod(type, this.#name) ?? RESPONSE_BODIES.onClass(type) ?? false;
    this.#status = STATUSES.onMethod(type, this.#name) ?? STATUSES.onClass(type);
  }

  /** Calls the method and answers with its result. Gives the view to render, or null when the response is written. */
  handle(call: Call): Awaitable<ModelAndView | null> {
    const result = this.invoke(call);
    return isPromise(result) ? result.then((value) => this.#answer(value, call)) : this.#answer(result, call);
  }

  /** Binds the arguments in order, and calls the method as the bean has it now: method security may have replaced it. */
  invoke(call: Call, values: unknown[] = []): Awaitable<unknown> {
    while (values.length < this.#binders.length) {
      const value = (this.#binders[values.length] as Binder)(call);
      if (isPromise(value)) return value.then((resolved) => this.invoke(call, [...values, resolved]));
      values.push(value);
    }
    const bean = this.#handler.getBean() as Record<string, (...given: unknown[]) => unknown>;
    return (bean[this.#name] as (...given: unknown[]) => unknown).apply(bean, values);
  }

  #answer(value: unknown, call: Call): Awaitable<ModelAndView | null> {
    const { request, response } = call;
    const status = this.#status;
    if (status) {
      request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, status.code);
      if (status.reason) response.sendError(status.code.value(), status.reason);
      else response.setStatus(status.code.value());
      if (status.reason) return null;
    }
    if (value === null || value === undefined)
      return this.#writesBody || status || call.isRequestHandled() ? null : viewOf(new ModelAndView(), call);
    if (typeof value === 'object') {
      if (value instanceof ModelAndView) return viewOf(value, call);
      if (value instanceof View) return viewOf(new ModelAndView(value), call);
      const entity = entityOf(value, call);
      if (entity) return andThen(writeEntity(entity, call), answered);
    }
    return this.#writesBody ? andThen(writeBody(value, request, response), answered) : viewOf(this.#modelAndViewOf(value), call);
  }

  #modelAndViewOf(value: NonNullable<unknown>): ModelAndView {
    if (typeof value === 'string') return new ModelAndView(value);
    if (value instanceof Map || value.constructor === Object) return new ModelAndView(null, value as Map<string, unknown>);
    if (typeof value === 'object') return new ModelAndView().addObject(attributeNameOf(value.constructor), value);
    throw new IllegalStateException(
      `${this.#handler.toString()} returned a ${describeType(value)}, which names no view. Add @ResponseBody to send it.`,
    );
  }
}

const answered = (): null => null;

/** The handler's model never leaks into a redirect's URL. */
function viewOf(result: ModelAndView, call: Call): ModelAndView {
  const redirects = result.getViewName()?.startsWith('redirect:') ?? result.getView()?.isRedirectView?.();
  if (!redirects) result.getModel().mergeAttributes(call.getModel());
  return result;
}

function entityOf(value: object, { request }: Call): HttpEntity | null {
  let entity = value instanceof HttpEntity ? (value as HttpEntity) : null;
  if (value instanceof HttpHeaders) entity = new HttpEntity(value);
  else if (value instanceof ProblemDetail) entity = ResponseEntity.of(value).build();
  else if (value instanceof ErrorResponse)
    entity = new ResponseEntity(value.getBody(), value.getHeaders?.() ?? null, value.getStatusCode());
  const body = entity?.getBody();
  if (body instanceof ProblemDetail && body.getInstance() === null) body.setInstance(request.getRequestURI());
  return entity;
}

function writeEntity(entity: HttpEntity, { request, response }: Call): Awaitable<void> {
  const headers = entity.getHeaders();
  headers.forEach((name, values) => {
    if (/^content-type$/i.test(name)) response.setContentType(values[0] ?? null);
    else for (const value of values) response.addHeader(name, value);
  });
  if (entity instanceof ResponseEntity) {
    response.setStatus(entity.getStatusCode().value());
    const conditional = (request.getMethod() === 'GET' || request.getMethod() === 'HEAD') && !headers.isEmpty();
    if (conditional && checkNotModified(request, response, headers.getETag(), headers.getLastModified())) return;
  }
  return writeBody(entity.getBody(), request, response);
}
