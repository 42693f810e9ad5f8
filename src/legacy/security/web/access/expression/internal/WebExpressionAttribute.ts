import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { EvaluationContext } from '../../../../../../security/expression/EvaluationContext.js';
import { Expression } from '../../../../../../security/expression/internal/Expression.js';
import { matchResultOf } from '../../../../../../security/web/util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import { ConfigAttribute } from '../../../../access/ConfigAttribute.js';

/** A rule's expression, with the matcher whose path variables it may read. */
export class WebExpressionAttribute extends ConfigAttribute {
  readonly expression: Expression;
  readonly #matcher: RequestMatcher;

  constructor(expression: string, matcher: RequestMatcher) {
    super();
    this.expression = new Expression(expression);
    this.#matcher = matcher;
  }

  getAttribute(): null {
    return null;
  }

  isMet(evaluation: EvaluationContext, request: HttpServletRequest): Awaitable<boolean> {
    return this.expression.test({
      root: evaluation.root,
      bean: evaluation.bean?.bind(evaluation),
      variable: (name) => evaluation.variable?.(name) ?? matchResultOf(this.#matcher, request).getVariables().get(name),
    });
  }

  override toString(): string {
    return this.expression.getExpressionString();
  }
}
