import type { ArgumentType } from './ArgumentType.js';
import { PARAMETERS, parameterNamed } from './internal/statedTypes.js';

/**
 * Names the parameters of a class's constructor, or of a factory method, for `<constructor-arg>`. Their types come from the
 * compiler's metadata, or are stated beside the names. A rest parameter's name starts with three dots.
 *
 * @example
 * ```ts
 * @ConstructorProperties({ greeting: String, times: Number })
 * class Greeter {
 *   constructor(greeting: string, times: number) {}
 * }
 * ```
 */
export function ConstructorProperties(
  parameters: readonly string[] | Readonly<Record<string, ArgumentType>>,
): (target: object, method?: string) => void {
  const stated = Array.isArray(parameters)
    ? parameters.map((name: string) => parameterNamed(name, null))
    : Object.entries(parameters as Record<string, ArgumentType>).map(([name, type]) => parameterNamed(name, type));
  return (target, method) => Reflect.defineMetadata(PARAMETERS, stated, target, method as string);
}
