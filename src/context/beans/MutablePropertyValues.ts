import type { MapLike } from '../../lang/MapLike.js';
import { toMap } from '../../lang/internal/collections.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import { PropertyValue } from './PropertyValue.js';
import { PropertyValues } from './PropertyValues.js';

/** PropertyValues that can be added to. A second value for a name replaces the first. */
export class MutablePropertyValues extends PropertyValues {
  readonly #values: PropertyValue[];

  constructor(original?: PropertyValues | MapLike<unknown> | readonly PropertyValue[] | null) {
    super();
    if (isInstance(PropertyValues, original)) this.#values = [...original.getPropertyValues()];
    else if (Array.isArray(original)) this.#values = [...(original as readonly PropertyValue[])];
    else this.#values = [...toMap((original ?? {}) as MapLike<unknown>)].map(([name, value]) => new PropertyValue(name, value));
  }

  /** The live list. */
  getPropertyValueList(): PropertyValue[] {
    return this.#values;
  }

  addPropertyValue(value: PropertyValue): this;
  addPropertyValue(name: string, value: unknown): this;
  addPropertyValue(first: PropertyValue | string, value?: unknown): this {
    const added = typeof first === 'string' ? new PropertyValue(first, value) : first;
    const index = this.#values.findIndex((each) => each.getName() === added.getName());
    this.#values[index < 0 ? this.#values.length : index] = added;
    return this;
  }

  add(name: string, value: unknown): this {
    return this.addPropertyValue(name, value);
  }

  getPropertyValues(): PropertyValue[] {
    return [...this.#values];
  }

  getPropertyValue(name: string): PropertyValue | null {
    return this.#values.find((each) => each.getName() === name) ?? null;
  }

  contains(name: string): boolean {
    return this.getPropertyValue(name) !== null;
  }

  isEmpty(): boolean {
    return this.#values.length === 0;
  }
}
