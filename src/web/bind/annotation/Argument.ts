import type { Class } from '../../../lang/Class.js';
import { Argument as Stated } from './internal/bindings.js';

/**
 * States the type of a handler's parameter where the compiler's metadata does not: for a union with null, or under tsx and esbuild.
 *
 * @example
 * ```ts
 * me(@Argument(Authentication) authentication: Authentication | null): string
 * ```
 */
export function Argument(type: Class): ParameterDecorator {
  return Stated({ type });
}
