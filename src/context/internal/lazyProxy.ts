import type { Class } from '../../lang/Class.js';
import type { BeanMethod } from './BeanRecord.js';

/** Stands for a `@Lazy` dependency, which is found when it is first used. */
export function lazyProxy(type: Class, find: () => unknown): object {
  let found: object | undefined;
  const target = (): object => (found ??= find() as object);
  const traps: ProxyHandler<object> = {
    get(_, key) {
      // Testing for a promise must not create the bean.
      if (key === 'then' && !found) return undefined;
      const value: unknown = Reflect.get(target(), key);
      return typeof value === 'function' && key !== 'constructor' ? (value as BeanMethod).bind(target()) : value;
    },
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
  };
  if (type !== Array) return new Proxy(Object.create(type.prototype as object) as object, traps);
  return new Proxy([], {
    ...traps,
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(target(), key),
  });
}
