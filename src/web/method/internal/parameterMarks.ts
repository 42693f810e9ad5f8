import type { Class } from '../../../lang/Class.js';
import { lineageOf } from '../../../lang/internal/objects.js';

interface ParameterMark {
  readonly method: string | symbol | undefined;
  readonly index: number;
  readonly annotation: object;
  readonly options: object;
}

const marks = new WeakMap<object, ParameterMark[]>();

export function markParameter(prototype: object, mark: ParameterMark): void {
  marks.set(prototype, [...(marks.get(prototype) ?? []), mark]);
}

/** Those of the overriding method come first. */
export function parameterMarksOf(type: Class, method: string): ParameterMark[] {
  return lineageOf(type.prototype as object).flatMap(
    (prototype) => marks.get(prototype)?.filter((mark) => mark.method === method) ?? [],
  );
}
