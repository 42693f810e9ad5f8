import { Assert } from '../../../lang/Assert.js';
import type { Lambda } from '../../../lang/Functions.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { ObjectPostProcessor } from '../ObjectPostProcessor.js';
import { refusePromise } from './customize.js';

/** An ObjectPostProcessor argument: the object or a function. */
export type PostProcessing<T = unknown> = Lambda<ObjectPostProcessor<T>, 'postProcess'>;

/** Runs a post-processor, which must answer at once with an object. */
export function postProcessWith<T>(processor: ObjectPostProcessor, object: T): T {
  if (object == null) return object;
  const result = refusePromise(processor.postProcess(object), 'An ObjectPostProcessor');
  Assert.state(
    result != null,
    () => `An ObjectPostProcessor returned nothing for ${describeType(object)}. Return the object to use.`,
  );
  return result as T;
}
