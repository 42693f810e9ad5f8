import { markParameter } from './internal/parameterMarks.js';

/** A decorator of handler parameters. Its empty parentheses are optional, and a lone string stands for `{ value }`. */
export interface ParameterAnnotation<Options extends object = object> {
  (options?: Options | string): ParameterDecorator;
  (target: object, method: string | symbol | undefined, index: number): void;
}

/**
 * Makes a parameter decorator, where Java declares an `@interface`. An argument resolver finds it through MethodParameter.
 *
 * @example
 * ```ts
 * const Tenant = createParameterAnnotation<{ required?: boolean }>('Tenant');
 * ```
 */
export function createParameterAnnotation<Options extends object = object>(name: string): ParameterAnnotation<Options> {
  const decorate =
    (options: object): ParameterDecorator =>
    (target, method, index) =>
      markParameter(target, { method, index, annotation, options });
  const annotation = (first: object | string = {}, method?: string | symbol, index?: number): ParameterDecorator | void =>
    typeof index === 'number'
      ? decorate({})(first as object, method, index)
      : decorate(typeof first === 'string' ? { value: first } : first);
  return Object.defineProperty(annotation, 'name', { value: name }) as ParameterAnnotation<Options>;
}
