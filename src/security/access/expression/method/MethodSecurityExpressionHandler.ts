import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import type { MethodInvocation } from '../../../authorization/method/MethodInvocation.js';
import type { EvaluationContext } from '../../../expression/EvaluationContext.js';
import { SecurityExpressionHandler } from '../SecurityExpressionHandler.js';

/** Says what a method's expressions can see, and filters collections. A bean of this type replaces the default. */
@Interface({ methods: ['createEvaluationContext', 'filter', 'setReturnObject'], byShape: true })
export abstract class MethodSecurityExpressionHandler extends SecurityExpressionHandler<MethodInvocation> {
  /** Gives a collection of the same kind, with the items for which the expression holds. */
  abstract filter(
    filterTarget: unknown,
    filterExpression: { test(context: EvaluationContext): Awaitable<boolean> },
    context: EvaluationContext,
  ): unknown;

  abstract setReturnObject(returnObject: unknown, context: EvaluationContext): void;
}
