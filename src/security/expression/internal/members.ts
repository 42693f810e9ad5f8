// What an expression can reach: data, getters and methods of the objects that it is given. Never a function or a prototype.
import { capitalised } from '../../../lang/internal/capitalised.js';
import { describeType, isClass } from '../../../lang/internal/interfaces.js';
import { isPlainObject } from '../../../lang/internal/objects.js';
import { builtInMethod } from './builtIns.js';
import { Problem } from './problem.js';

type Members = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

const FORBIDDEN = /^(constructor|prototype|class|getClass|__\w+__)$/;
const NOT_A_GETTER = /^(set|add|remove|clear|erase)([A-Z]|$)/;

export const isForbiddenName = (name: string): boolean => FORBIDDEN.test(name);

function methodOf(target: unknown, name: string): Method | undefined {
  const builtIn = builtInMethod(target, name);
  if (builtIn !== null) return builtIn;
  const member = (target as Members)[name];
  if (typeof member !== 'function' || member === (Object.prototype as Members)[name]) return undefined;
  return isClass(member) ? undefined : ((member as Method).bind(target) as Method);
}

function accessorOf(target: unknown, name: string): Method | undefined {
  const suffix = capitalised(name);
  const getter = methodOf(target, `get${suffix}`) ?? methodOf(target, `is${suffix}`);
  // A record's accessor has the bare name.
  return getter ?? (NOT_A_GETTER.test(name) ? undefined : methodOf(target, name));
}

function requireObject(target: unknown, name: string): void {
  if (target === null) throw new Problem(`Cannot use "${name}" of null (write ?. where null is expected)`);
  if (typeof target === 'function' || isForbiddenName(name)) throw new Problem(`An expression cannot use "${name}" here`);
}

/** Whether `readProperty` or `callMethod` would find the name. */
export function hasMember(target: object, name: string): boolean {
  return accessorOf(target, name) !== undefined || (name in target && !(name in Object.prototype));
}

/** By Java's rules: `getName()`, `isName()`, `name()`, then the field. */
export function readProperty(target: unknown, name: string): unknown {
  requireObject(target, name);
  const accessor = accessorOf(target, name);
  if (accessor?.length === 0) return accessor();
  const value = (target as Members)[name];
  if (typeof value !== 'function' && name in Object(target)) return value;
  throw new Problem(`${describeType(target)} has no property "${name}"`);
}

export function callMethod(target: unknown, name: string, args: unknown[]): unknown {
  requireObject(target, name);
  const method = methodOf(target, name);
  if (!method) {
    // A Java record or bean is often ported as plain fields.
    const field = [name, name.replace(/^(?:get|is)([A-Z])/, (_, first: string) => first.toLowerCase())].find(
      (each) => args.length === 0 && !isForbiddenName(each) && Object.hasOwn(Object(target) as object, each),
    );
    if (field !== undefined) return readProperty(target, field);
    throw new Problem(`${describeType(target)} has no method "${name}"`);
  }
  return method(...args);
}

/** `target[key]`: an item of a list or text, an entry of a map, or a property. */
export function readIndex(target: unknown, key: unknown): unknown {
  if (target instanceof Map) return target.get(key);
  if (isPlainObject(target) && typeof key === 'string') return Object.hasOwn(target, key) ? target[key] : null;
  if (typeof key === 'string') return readProperty(target, key);
  const items = target instanceof Set ? [...target] : target;
  if (!Array.isArray(items) && typeof items !== 'string') throw new Problem(`Cannot index ${describeType(target)}`);
  if (typeof key !== 'number' || !Number.isInteger(key) || key < 0 || key >= items.length) {
    throw new Problem(`The index is outside the ${items.length} items`);
  }
  return items[key];
}
