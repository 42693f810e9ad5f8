import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { andThen, inTurn } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { HttpRequestHandler } from '../../../HttpRequestHandler.js';
import { MODEL_METHODS } from '../../../bind/annotation/internal/marks.js';
import { HandlerMethod } from '../../../method/HandlerMethod.js';
import { ModelAndView } from '../../ModelAndView.js';
import { type BindingSettings, Call } from './Call.js';
import { Invocable } from './Invocable.js';
import { type Advice, inOrder } from './beans.js';
import { attributeNameOf } from './binders.js';

type ModelFiller = (call: Call) => Awaitable<void>;

/** Calls handlers of every kind. */
export class HandlerInvoker {
  readonly #prepared = new WeakMap<HandlerMethod, (call: Call) => Awaitable<ModelAndView | null>>();
  readonly #advice: readonly Advice[];

  constructor(
    readonly settings: BindingSettings,
    advice: readonly Advice[],
  ) {
    this.#advice = inOrder(advice.filter(({ type }) => MODEL_METHODS.methodsOf(type).length > 0));
  }

  /** Works out how to call it, so that a parameter that cannot be bound stops start-up. */
  prepare(handler: HandlerMethod): (call: Call) => Awaitable<ModelAndView | null> {
    const type = handler.getBeanType();
    const invocable = new Invocable(handler, this.settings);
    const owners = [...this.#advice.filter((advice) => advice.serves(type)), { type, bean: () => handler.getBean() }];
    const fillers = owners.flatMap((owner) => this.#fillersOf(owner.type, owner.bean));
    const prepared = (call: Call): Awaitable<ModelAndView | null> =>
      fillers.length === 0
        ? invocable.handle(call)
        : andThen(
            inTurn(fillers, (fill) => fill(call)),
            () => invocable.handle(call),
          );
    this.#prepared.set(handler, prepared);
    return prepared;
  }

  /** Gives the view to render, or null when the response is written. */
  handle(request: HttpServletRequest, response: HttpServletResponse, handler: object): Awaitable<ModelAndView | null> {
    if (handler instanceof HandlerMethod)
      return (this.#prepared.get(handler) ?? this.prepare(handler))(new Call(request, response));
    const plain = handler as HttpRequestHandler;
    Assert.state(
      typeof plain.handleRequest === 'function',
      () => `A handler must be a HandlerMethod or an HttpRequestHandler, but got ${describeType(handler)}`,
    );
    return andThen<unknown, ModelAndView | null>(plain.handleRequest(request, response), (result) =>
      result instanceof ModelAndView ? result : null,
    );
  }

  #fillersOf(type: Class, bean: Supplier<object>): ModelFiller[] {
    return MODEL_METHODS.methodsOf(type).map(([method, { name }]) => {
      const invocable = new Invocable(new HandlerMethod(bean, method, type), this.settings);
      return (call) =>
        andThen(invocable.invoke(call), (value) => {
          const key = name ?? (value == null ? null : attributeNameOf((value as object).constructor));
          if (key !== null && !call.getModel().has(key)) call.getModel().set(key, value ?? null);
        });
    });
  }
}
