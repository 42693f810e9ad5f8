/** Whether it is an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);
}

/** A class or prototype, followed by its ancestors. */
export function lineageOf(target: object): object[] {
  const lineage: object[] = [];
  for (
    let each: unknown = target;
    each && each !== Object.prototype && each !== Function.prototype;
    each = Object.getPrototypeOf(each)
  ) {
    lineage.push(each);
  }
  return lineage;
}
