import { Component } from '../../../context/stereotype/Component.js';
import type { Class } from '../../../lang/Class.js';
import { annotation, type Annotation, type OneOrMany } from '../../method/internal/annotations.js';
import { ADVICE, RESPONSE_BODIES } from './internal/marks.js';

/** Names an advice bean, and chooses its controllers. */
export interface ControllerAdviceOptions {
  readonly name?: string;
  /** Limits it to controllers of these types. By default it serves every request. */
  readonly assignableTypes?: OneOrMany<Class>;
}

/** A component whose `@ExceptionHandler` and `@ModelAttribute` methods serve many controllers. `@Order` ranks several. */
export const ControllerAdvice: Annotation<[options?: ControllerAdviceOptions]> = annotation(([options = {}], target) => {
  Component({ value: options.name })(target as Class);
  ADVICE.put(options, target);
});

/** A `@ControllerAdvice` whose methods all have `@ResponseBody`. */
export const RestControllerAdvice: Annotation<[options?: ControllerAdviceOptions]> = annotation(([options], target) => {
  ControllerAdvice(options)(target);
  RESPONSE_BODIES.put(true, target);
});
