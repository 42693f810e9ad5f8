import { Interface } from '../../../lang/internal/interfaces.js';
import type { TargetType, ValueOf } from '../convert/TargetType.js';

/** Looks up properties, filling in the `${name:default}` placeholders in their values. */
@Interface({ methods: ['getProperty', 'resolvePlaceholders'] })
export abstract class PropertyResolver {
  abstract containsProperty(key: string): boolean;

  abstract getProperty(key: string): string | null;
  abstract getProperty(key: string, defaultValue: string): string;
  abstract getProperty<T extends TargetType>(key: string, type: T): ValueOf<T> | null;
  abstract getProperty<T extends TargetType>(key: string, type: T, defaultValue: ValueOf<T>): ValueOf<T>;

  abstract getRequiredProperty(key: string): string;
  abstract getRequiredProperty<T extends TargetType>(key: string, type: T): ValueOf<T>;

  /** Leaves a placeholder that has no value as it is. */
  abstract resolvePlaceholders(text: string): string;

  /** A placeholder that has no value is an error. */
  abstract resolveRequiredPlaceholders(text: string): string;
}
