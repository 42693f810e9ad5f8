import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../context/ApplicationContextAware.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { SecurityExpressionHandler } from '../../../access/expression/SecurityExpressionHandler.js';
import type { AuthorizationResult } from '../../../authorization/AuthorizationResult.js';
import { ExpressionAuthorizationDecision } from '../../../authorization/ExpressionAuthorizationDecision.js';
import { BuiltInManager } from '../../../authorization/internal/BuiltInManager.js';
import type { Authentication } from '../../../core/Authentication.js';
import { Expression } from '../../../expression/internal/Expression.js';
import type { RequestAuthorizationContext } from '../intercept/RequestAuthorizationContext.js';
import { DefaultHttpSecurityExpressionHandler } from './DefaultHttpSecurityExpressionHandler.js';
import { WebSecurityExpressionRoot } from './WebSecurityExpressionRoot.js';

type Handler = SecurityExpressionHandler<RequestAuthorizationContext>;

/**
 * Decides by an expression, in which the rule's path variables are `#variables`. For `@bean` references, make a bean of
 * `withDefaults()` and take managers from it.
 *
 * @example
 * ```ts
 * rules.requestMatchers('/diaries/{name}').access(new WebExpressionAuthorizationManager('#name == authentication.name'));
 * ```
 */
export class WebExpressionAuthorizationManager extends BuiltInManager<RequestAuthorizationContext> {
  readonly #expression: Expression;
  #handler: Handler = new DefaultHttpSecurityExpressionHandler();

  /** Throws ParseException, with the position, for a mistake. */
  constructor(expression: string) {
    super();
    Assert.hasText(expression, 'WebExpressionAuthorizationManager needs an expression, such as "hasRole(\'USER\')"');
    this.#expression = new Expression(expression);
  }

  static withDefaults(): WebExpressionAuthorizationManager.Builder {
    return new WebExpressionAuthorizationManager.Builder(null);
  }

  static withExpressionHandler(handler: Handler): WebExpressionAuthorizationManager.Builder {
    Assert.notNull(handler, 'withExpressionHandler needs a handler');
    return new WebExpressionAuthorizationManager.Builder(handler);
  }

  /** @deprecated Use `withExpressionHandler`. */
  setExpressionHandler(handler: Handler): void {
    Assert.notNull(handler, 'setExpressionHandler needs a handler');
    this.#handler = handler;
  }

  authorize(authentication: Supplier<Authentication>, context: RequestAuthorizationContext): Awaitable<AuthorizationResult> {
    const evaluation = this.#handler.createEvaluationContext(authentication, context);
    const granted = this.#expression.test({
      root: evaluation.root,
      bean: evaluation.bean?.bind(evaluation),
      variable: (name) => context.getVariables().get(name) ?? evaluation.variable?.(name),
    });
    return andThen(granted, (verdict) => new ExpressionAuthorizationDecision(verdict, this.#expression));
  }

  /** @internal Once its handler is settled: throws ParseException for a bare name that the default root lacks. */
  checkNames(): void {
    if (this.#handler.constructor !== DefaultHttpSecurityExpressionHandler) return;
    this.#expression.checkAgainst(new WebSecurityExpressionRoot(() => null as never, { getRequest: () => null as never }));
  }

  override toString(): string {
    return `WebExpressionAuthorizationManager[expression='${this.#expression.getExpressionString()}']`;
  }
}

export namespace WebExpressionAuthorizationManager {
  /** Makes managers that share one handler. As a bean, it lets their expressions call other beans. */
  @Implements(ApplicationContextAware)
  export class Builder implements ApplicationContextAware {
    readonly #default = new DefaultHttpSecurityExpressionHandler();
    readonly #handler: Handler;

    /** @internal */
    constructor(handler: Handler | null) {
      this.#handler = handler ?? this.#default;
    }

    expression(expression: string): WebExpressionAuthorizationManager {
      const manager = new WebExpressionAuthorizationManager(expression);
      manager.setExpressionHandler(this.#handler);
      return manager;
    }

    setApplicationContext(context: ApplicationContext): void {
      this.#default.setApplicationContext(context);
    }
  }
}
