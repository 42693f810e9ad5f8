import { IllegalArgumentException } from '../../lang/Exceptions.js';

/** A fault in an expression. The message shows where it is. */
export class ExpressionException extends IllegalArgumentException {
  readonly #expression: string;
  readonly #position: number;

  constructor(expression: string, position: number, problem: string, cause?: unknown) {
    super(`${problem}, at position ${position} of the expression "${expression}"`, cause);
    this.#expression = expression;
    this.#position = position;
  }

  getExpressionString(): string {
    return this.#expression;
  }

  /** Counted from zero. */
  getPosition(): number {
    return this.#position;
  }
}

/** The text is not an expression that we can evaluate. */
export class ParseException extends ExpressionException {}

/** An expression could not be evaluated against these objects. It grants nothing. */
export class EvaluationException extends ExpressionException {}
