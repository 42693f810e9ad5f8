import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { Exception, RuntimeException } from '../../../../lang/Exceptions.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { causesOf } from '../../../../lang/internal/causesOf.js';
import { isAssignable, isInstance } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { EXCEPTION_HANDLERS } from '../../../bind/annotation/internal/marks.js';
import { HandlerMethod } from '../../../method/HandlerMethod.js';
import { MethodParameter } from '../../../method/MethodParameter.js';
import { HandlerExceptionResolver } from '../../HandlerExceptionResolver.js';
import { HandlerMapping } from '../../HandlerMapping.js';
import { ModelAndView } from '../../ModelAndView.js';
import { type BindingSettings, Call } from './Call.js';
import { Invocable } from './Invocable.js';
import { type Advice, inOrder } from './beans.js';

const logger = LogFactory.getLog('vernal.web.mvc.method.ExceptionHandlerExceptionResolver');

/** The `@ExceptionHandler` methods of one bean. */
class Handlers {
  readonly #byType = new Map<Class, Invocable>();

  constructor(type: Class, bean: Supplier<object>, settings: BindingSettings) {
    for (const [method, stated] of EXCEPTION_HANDLERS.methodsOf(type)) {
      const handler = new HandlerMethod(bean, method, type);
      const taken = MethodParameter.allOf(type, method).map((parameter) => parameter.getParameterType());
      const exceptions = stated.length > 0 ? stated : taken.filter((each) => isAssignable(Error, each));
      Assert.state(exceptions.length > 0, `${handler.toString()} names no exception. Write @ExceptionHandler(SomeException).`);
      const invocable = new Invocable(handler, settings);
      for (const exception of exceptions) {
        Assert.state(
          !this.#byType.has(exception),
          `${type.name} has two @ExceptionHandler methods for ${exception.name}. Remove one.`,
        );
        this.#byType.set(exception, invocable);
      }
    }
  }

  /** The one for the nearest class of the first failure that has any. */
  find(failures: readonly Error[]): Invocable | undefined {
    for (const failure of failures) {
      const types = [...this.#byType.keys()].filter((type) => isInstance(type, failure));
      if (types.length > 0)
        return this.#byType.get(types.reduce((nearest, type) => (isAssignable(nearest, type) ? type : nearest)));
    }
    return undefined;
  }
}

/** Gives an exception to the `@ExceptionHandler` methods of its controller, and then to those of each advice. */
export class AnnotatedExceptionResolver extends HandlerExceptionResolver {
  readonly #settings: BindingSettings;
  readonly #local = new WeakMap<HandlerMethod, Handlers>();
  readonly #advice: ReadonlyMap<Advice, Handlers>;
  #ordered: readonly Advice[] | undefined;

  constructor(settings: BindingSettings, advice: readonly Advice[]) {
    super();
    this.#settings = settings;
    this.#advice = new Map(advice.map((each) => [each, new Handlers(each.type, each.bean, settings)]));
  }

  /** Checks the exception handlers of the method's controller. */
  prepare(handler: HandlerMethod): Handlers {
    const handlers = this.#local.get(handler) ?? new Handlers(handler.getBeanType(), () => handler.getBean(), this.#settings);
    this.#local.set(handler, handlers);
    return handlers;
  }

  async resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    exception: Error,
  ): Promise<ModelAndView | null> {
    const failures = causesOf(exception);
    // A TypeError is what Java would throw as a RuntimeException, so a ported catch-all handler must get it too.
    if (!(exception instanceof Exception)) failures.splice(1, 0, new RuntimeException(exception.message, exception));
    const invocable = this.#find(handler instanceof HandlerMethod ? handler : null, failures);
    if (!invocable) return null;
    request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    try {
      return (await invocable.handle(new Call(request, response, failures))) ?? new ModelAndView();
    } catch (failure) {
      // Throwing the same exception again is how a handler declines it.
      if (!failures.includes(failure as Error)) logger.warn(`The @ExceptionHandler for a ${exception.name} failed too`, failure);
      return null;
    }
  }

  #find(handler: HandlerMethod | null, failures: readonly Error[]): Invocable | undefined {
    let found = handler ? this.prepare(handler).find(failures) : undefined;
    for (const advice of (this.#ordered ??= inOrder([...this.#advice.keys()]))) {
      if (advice.serves(handler?.getBeanType() ?? null)) found ??= this.#advice.get(advice)?.find(failures);
    }
    return found;
  }
}
