/** What an expression is evaluated against. */
export interface EvaluationContext {
  /** Bare names are its properties and methods. */
  readonly root: unknown;
  /** The value of `#name`; undefined, which reads as null, when there is none. */
  variable?(name: string): unknown;
  /** The value of `@name`. */
  bean?(name: string): unknown;
}
