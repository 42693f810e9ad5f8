import type { Class } from '../../lang/Class.js';
import { Argument, BINDINGS } from '../bind/annotation/internal/bindings.js';
import type { ParameterAnnotation } from './ParameterAnnotation.js';
import { parameterMarksOf } from './internal/parameterMarks.js';

const emittedTypesOf = (type: Class, method: string): (Class | undefined)[] | undefined =>
  Reflect.getMetadata('design:paramtypes', type.prototype as object, method) as (Class | undefined)[] | undefined;

/** One parameter of a method: its type and its decorators, with those that an overridden method has. */
export class MethodParameter {
  readonly #owner: Class;
  readonly #method: string;
  readonly #index: number;
  readonly #annotations = new Map<object, object>();

  constructor(containingClass: Class, methodName: string, index: number) {
    this.#owner = containingClass;
    this.#method = methodName;
    this.#index = index;
    for (const mark of parameterMarksOf(containingClass, methodName)) {
      if (mark.index === index && !this.#annotations.has(mark.annotation)) this.#annotations.set(mark.annotation, mark.options);
    }
  }

  /** @internal Every parameter of the method, in order. */
  static allOf(type: Class, methodName: string): MethodParameter[] {
    const declared =
      emittedTypesOf(type, methodName) ?? (type.prototype as Record<string, { length: number } | undefined>)[methodName];
    const length = Math.max(declared?.length ?? 0, ...parameterMarksOf(type, methodName).map(({ index }) => index + 1));
    return Array.from({ length }, (_, index) => new MethodParameter(type, methodName, index));
  }

  getContainingClass(): Class {
    return this.#owner;
  }

  getMethodName(): string {
    return this.#method;
  }

  getParameterIndex(): number {
    return this.#index;
  }

  /** What `@Argument` states, or else the compiler's metadata. Object when neither tells, as for a union or an interface. */
  getParameterType(): Class {
    return this.getParameterAnnotation(Argument)?.type ?? emittedTypesOf(this.#owner, this.#method)?.[this.#index] ?? Object;
  }

  /** The name in its binding decorator, such as `@RequestParam('name')`. Names in the source are not known at run time. */
  getParameterName(): string | null {
    const options = BINDINGS.map((binding) => this.getParameterAnnotation(binding)).find((each) => each !== null);
    return options?.name ?? options?.value ?? null;
  }

  /** The options that the decorator was given, or null without it. */
  getParameterAnnotation<Options extends object>(annotation: ParameterAnnotation<Options>): Options | null {
    return (this.#annotations.get(annotation) as Options | undefined) ?? null;
  }

  hasParameterAnnotation<Options extends object>(annotation: ParameterAnnotation<Options>): boolean {
    return this.#annotations.has(annotation);
  }

  /** `@Argument` does not count, since it only states the type. */
  hasParameterAnnotations(): boolean {
    return this.#annotations.size > Number(this.#annotations.has(Argument));
  }

  toString(): string {
    return `parameter ${this.#index + 1} of ${this.#owner.name}.${this.#method}()`;
  }
}
