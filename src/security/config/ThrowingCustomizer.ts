import { Customizer } from './Customizer.js';

/** A Customizer whose Java original throws checked exceptions. Extend it; what it throws passes on unchanged. */
export abstract class ThrowingCustomizer<T> extends Customizer<T> {
  customize(target: T): void {
    return this.customizeWithException(target);
  }

  abstract customizeWithException(target: T): void;
}
