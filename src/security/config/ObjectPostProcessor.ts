import type { Class } from '../../lang/Class.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt, isInstance } from '../../lang/internal/interfaces.js';

/** Adjusts or replaces the objects that a configurer makes. */
@Interface({ methods: ['postProcess'] })
export abstract class ObjectPostProcessor<T = unknown> {
  /** Gives the object to use. Java picks objects by the type argument; here it sees all of them, unless made by `of(type, fn)`. */
  abstract postProcess(object: T): T;

  /** Changes nothing. */
  static identity<S>(): ObjectPostProcessor<S> {
    return ObjectPostProcessor.of((object: S) => object);
  }

  /** Makes one from a function. Given a type, it leaves objects of other types alone. */
  static of<T>(implementation: Lambda<ObjectPostProcessor<T>, 'postProcess'>): ObjectPostProcessor<T>;
  static of<T>(type: Class<T>, implementation: Lambda<ObjectPostProcessor<T>, 'postProcess'>): ObjectPostProcessor;
  static of(...args: unknown[]): ObjectPostProcessor {
    const processor = adapt<ObjectPostProcessor, 'postProcess'>(
      ObjectPostProcessor,
      'postProcess',
      args.at(-1) as ObjectPostProcessor,
    );
    if (args.length < 2) return processor;
    return ObjectPostProcessor.of((object) => (isInstance(args[0] as Class, object) ? processor.postProcess(object) : object));
  }
}
