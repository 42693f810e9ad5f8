import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { lineageOf } from '../../../lang/internal/objects.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';
import type { Setting } from './BeanShape.js';
import { convert } from './conversions.js';
import { signaturesOf } from './signatures.js';
import { PARAMETERS, type Parameter } from './statedTypes.js';

/** What a constructor or factory method is known to take, and the class that declares it. */
export interface Callable {
  readonly owner: Class;
  readonly overloads: readonly (readonly Parameter[])[];
}

function describedParameters(target: object, method?: string): Parameter[] | undefined {
  const stated = Reflect.getOwnMetadata(PARAMETERS, target, method as string) as Parameter[] | undefined;
  const emitted = Reflect.getOwnMetadata('design:paramtypes', target, method as string) as (Class | undefined)[] | undefined;
  if (!stated && !emitted) return undefined;
  return Array.from({ length: Math.max(stated?.length ?? 0, emitted?.length ?? 0) }, (_, index) => {
    const { name = null, type = null, rest = false } = stated?.[index] ?? {};
    const declared = emitted?.[index] ?? null;
    return { name, rest, type: type ?? (rest ? [declared ?? Object] : declared) };
  });
}

export function constructorOf({ classes }: BeanFiles, type: Class): Callable {
  for (const owner of lineageOf(type) as Class[]) {
    const listed = classes.isOurs(owner) ? signaturesOf(owner.name, classes) : undefined;
    if (listed) return { owner, overloads: listed };
    const described = describedParameters(owner);
    if (described || /\bconstructor\s*\(/.test(Function.prototype.toString.call(owner)))
      return { owner, overloads: [described ?? []] };
  }
  return { owner: type, overloads: [[]] };
}

/** `target` is the class, for a static method, or else the bean. */
export function factoryMethodOf({ classes }: BeanFiles, owner: Class, target: object, method: string): Callable {
  const listed = classes.isOurs(owner) ? signaturesOf(`${owner.name}.${method}`, classes) : undefined;
  const holder = lineageOf(target).find((each) => Object.hasOwn(each, method)) ?? target;
  return { owner, overloads: listed ?? [describedParameters(holder, method) ?? []] };
}

/** For each position, the index of the setting that goes there. */
function arrange(settings: readonly Setting[], parameters: readonly Parameter[], owner: Class): number[] {
  const names = parameters.flatMap(({ name }) => name ?? []);
  const places = settings.map(({ index, name, element, attribute }) => {
    if (index !== undefined || name === undefined) return index;
    if (names.length === 0 && settings.length === 1) return 0;
    if (names.includes(name)) return parameters.findIndex((each) => each.name === name);
    const remedy = nearest(name, names) || ' Use "index", or name the parameters with @ConstructorProperties.';
    throw element.fault(`${owner.name} has no known parameter ${quoted(name)}.${remedy}`, attribute);
  });
  const unplaced = places.flatMap((place, index) => (place === undefined ? [index] : []));
  return settings.map((_, position) => {
    const index = places.includes(position) ? places.indexOf(position) : unplaced.shift();
    Assert.isTrue(index !== undefined, `${owner.name} is given no argument at index ${position}.`);
    return index;
  });
}

/** The arguments in order and converted, for the first overload that takes them. */
export function bindArguments(
  files: BeanFiles,
  { owner, overloads }: Callable,
  settings: readonly Setting[],
  values: unknown[],
): unknown[] {
  const fitting = overloads.filter((each) => each.length >= settings.length);
  const failures: unknown[] = [];
  for (const parameters of fitting.length > 0 ? fitting : overloads) {
    try {
      return arrange(settings, parameters, owner).flatMap((index, position) => {
        const { type = null, rest = false } = parameters[position] ?? {};
        try {
          const value = convert(values[index], type, { files, owner });
          return rest ? (value as unknown[]) : [value];
        } catch (failure) {
          const { element, attribute } = settings[index] as Setting;
          throw element.fault(
            `The argument at index ${position} of ${owner.name} is wrong. ${toError(failure).message}`,
            attribute,
          );
        }
      });
    } catch (failure) {
      failures.push(failure);
    }
  }
  throw failures[0];
}
