import type { Class } from '../../../lang/Class.js';
import { ModelParameter } from './internal/bindings.js';
import { MODEL_METHODS } from './internal/marks.js';

/**
 * On a parameter: an object from the model, or a new one, whose fields are set from the request's parameters and path variables.
 * On a method: runs it before each handler of the controller, and puts what it returns in the model.
 * The name is by default that of the class, with a small first letter.
 */
export function ModelAttribute(
  options?: string | { readonly name?: string; readonly type?: Class },
): (target: object, method: string | symbol | undefined, place: number | PropertyDescriptor) => void;
export function ModelAttribute(target: object, method: string | symbol | undefined, place: number | PropertyDescriptor): void;
export function ModelAttribute(
  first: string | object = {},
  method?: string | symbol,
  place?: number | PropertyDescriptor,
): unknown {
  if (place !== undefined) return ModelAttribute()(first as object, method, place);
  const options = typeof first === 'string' ? { name: first } : first;
  return (target: object, name: string | symbol | undefined, where: number | PropertyDescriptor): void =>
    typeof where === 'number' ? ModelParameter(options)(target, name, where) : MODEL_METHODS.put(options, target, name);
}
