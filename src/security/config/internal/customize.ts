import type { Awaitable } from '../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import type { Lambda } from '../../../lang/Functions.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { Customizer } from '../Customizer.js';

/** A Customizer argument: the object or a function. */
export type Customizing<T> = Lambda<Customizer<T>, 'customize'>;

/** Runs a customizer. Without one, the defaults stand. */
export function customize<T>(target: T, customizer: Customizing<T> | undefined): T {
  if (customizer !== undefined)
    refusePromise(Customizer.of(customizer).customize(target), `A customizer of ${describeType(target)}`);
  return target;
}

/** Building does not wait, so whatever came after an `await` would be missing from the result. */
export function refusePromise<T>(outcome: Awaitable<T>, culprit: string): T {
  if (!isPromise(outcome)) return outcome;
  outcome.then(undefined, () => undefined);
  throw new IllegalStateException(
    `${culprit} returned a promise, but security is built without waiting. Remove "async", and await what it needs beforehand, in the @Bean method.`,
  );
}
