import type { Class } from '../../../../lang/Class.js';
import { declareInterfaces } from '../../../../lang/internal/interfaces.js';

/** `@Implements`, for interfaces with default methods: the class also gets those that it lacks. Merge an `interface` for their types. */
export function WithDefaults(...interfaces: Class[]): (type: Class) => void {
  return (type) => {
    declareInterfaces(type, interfaces);
    for (const each of interfaces) copyMissing(each.prototype as object, type.prototype as object);
  };
}

function copyMissing(source: object, target: object): void {
  if (source === Object.prototype) return;
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
    if (!(name in target)) Object.defineProperty(target, name, descriptor);
  }
  copyMissing(Object.getPrototypeOf(source) as object, target);
}
