import { AuthorizationDecision } from './AuthorizationDecision.js';

/** A decision that an expression made. */
export class ExpressionAuthorizationDecision extends AuthorizationDecision {
  readonly #expression: { getExpressionString(): string };

  constructor(granted: boolean, expression: { getExpressionString(): string }) {
    super(granted);
    this.#expression = expression;
  }

  getExpression(): { getExpressionString(): string } {
    return this.#expression;
  }

  override toString(): string {
    return `${this.constructor.name} [granted=${this.isGranted()}, expression=${this.#expression.getExpressionString()}]`;
  }
}
