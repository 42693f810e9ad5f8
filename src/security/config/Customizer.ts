import type { Class } from '../../lang/Class.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';

/** Adjusts a configurer. Usually written as a function, which must not be `async`. */
@Interface({ methods: ['customize'] })
export abstract class Customizer<T> {
  /** The class that it adjusts. One that is a bean must say, since it is applied to every HttpSecurity or its part of that class. */
  declare readonly targetType?: Class;

  abstract customize(target: T): void;

  /** Changes nothing. */
  static withDefaults<T>(): Customizer<T> {
    return Customizer.of(() => undefined);
  }

  /** Makes one from a function. For a bean, name the class that it adjusts first. */
  static of<T>(implementation: Lambda<Customizer<T>, 'customize'>): Customizer<T>;
  static of<T>(targetType: Class<T>, implementation: Lambda<Customizer<T>, 'customize'>): Customizer<T>;
  static of<T>(...args: unknown[]): Customizer<T> {
    const customizer = adapt<Customizer<T>, 'customize'>(Customizer, 'customize', args.at(-1) as Customizer<T>);
    return args.length < 2 ? customizer : Object.assign(customizer, { targetType: args[0] });
  }
}
