import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { BeanWrapperImpl } from '../../../../context/beans/BeanWrapperImpl.js';
import type { BeanPostProcessor } from '../../../../context/beans/factory/config/BeanPostProcessor.js';
import type { Environment } from '../../../../context/core/env/Environment.js';
import { findAnnotation } from '../../../../context/internal/annotations.js';
import { BeanProperty } from '../../../../context/internal/BeanProperty.js';
import { isConvertible } from '../../../../context/internal/conversion.js';
import { environmentOfList } from '../../../../context/internal/listSource.js';
import { childNamesUnder, convertProperty, propertiesUnder } from '../../../../context/internal/properties.js';
import { canonicalName } from '../../../../context/internal/relaxedNames.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import { IllegalArgumentException } from '../../../../lang/Exceptions.js';
import { toError } from '../../../../lang/internal/causesOf.js';
import { classOf, isPlainObject, lineageOf } from '../../../../lang/internal/objects.js';
import { ConfigurationProperties } from '../ConfigurationProperties.js';

/** Fills the beans that are marked `@ConfigurationProperties`. */
export function propertiesBinder(context: ApplicationContext): BeanPostProcessor {
  return {
    postProcessBeforeInitialization(bean: object, name: string): object {
      const options =
        (context.containsBeanDefinition(name) ? context.findAnnotationOnBean(name, ConfigurationProperties) : null) ??
        findAnnotation({ target: classOf(bean) }, ConfigurationProperties);
      if (!options) return bean;
      const prefix = options.prefix ?? options.value ?? '';
      new Binder(context.getEnvironment(), options.ignoreUnknownFields === false).bind(bean, prefix);
      return bean;
    },
  };
}

const isStructure = (type: unknown): type is new () => object =>
  typeof type === 'function' && ![Object, Map, Set, Array].includes(type as never) && !isConvertible(type);

/** The fields, accessors, and what getters and setters stand for. */
function propertyNamesOf(bean: object): string[] {
  const names = lineageOf(bean).flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([key, { value }]) => {
      if (typeof value !== 'function') return [key];
      const [, initial, rest] = /^[gs]et([A-Z])(.*)$/.exec(key) ?? [];
      return initial === undefined ? [] : [initial.toLowerCase() + rest];
    }),
  );
  return [...new Set(names)];
}

class Binder {
  readonly #environment: Environment;
  readonly #strict: boolean;

  constructor(environment: Environment, strict: boolean) {
    this.#environment = environment;
    this.#strict = strict;
  }

  bind<T extends object>(bean: T, prefix: string): T {
    const start = prefix && `${prefix}.`;
    const names = propertyNamesOf(bean);
    for (const name of names) this.#bindProperty(bean, name, start + name.replace(/([a-z0-9])([A-Z])/g, '$1-$2').toLowerCase());
    for (const key of this.#strict ? propertiesUnder(this.#environment, prefix).keys() : []) {
      // A variable such as SHOP_PAGE_SIZE arrives as "page.size".
      const parts = canonicalName(key).split('.');
      const known = parts.some((_part, last) => names.some((name) => canonicalName(name) === parts.slice(0, last + 1).join('')));
      Assert.isTrue(known, `${classOf(bean).name} has nothing for the property ${start}${key}. It has: ${names.join(', ')}`);
    }
    return bean;
  }

  #bindProperty(bean: object, name: string, key: string): void {
    const children = childNamesUnder(this.#environment, key);
    if (children.length === 0 && !this.#environment.containsProperty(key)) return;
    const property = new BeanProperty(bean, name);
    const { type } = property;
    const present = property.isReadable ? property.read() : null;
    const item = Array.isArray(type) ? (type[0] as Class) : null;
    const set = (value: unknown): void => {
      try {
        new BeanWrapperImpl(bean).setPropertyValue(name, value);
      } catch (failure) {
        throw new IllegalArgumentException(`The property '${key}' is wrong. ${toError(failure).message}`, failure);
      }
    };

    if (item !== null || type === Set || type === Array)
      return set(new Binder(environmentOfList(this.#environment, key), this.#strict).#list(key, item));
    if (present instanceof Map || type === Map || (isPlainObject(present) && Object.keys(present).length === 0)) {
      const map = present ?? new Map();
      for (const [entry, value] of this.#entries(key, type === Map ? null : (type as Class | null))) {
        if (map instanceof Map) map.set(entry, value);
        else Object.defineProperty(map, entry, { value, enumerable: true, writable: true, configurable: true });
      }
      return present === null ? set(map) : undefined;
    }
    const nested = isPlainObject(present) || (present === null ? isStructure(type) : isStructure(classOf(present)));
    if (nested && children.length > 0)
      return present === null ? set(this.#structure(key, type as Class)) : void this.bind(present as object, key);
    const text = this.#environment.getProperty(key);
    if (text !== null) set(text);
  }

  #list(key: string, item: Class | null): unknown[] {
    const indexes = childNamesUnder(this.#environment, key).filter((child) => /^\d+$/.test(child));
    const gap = indexes.findIndex((_child, index) => !indexes.includes(String(index)));
    Assert.state(gap < 0, `'${key}[${gap}]' is not set, but a later item is. Give the whole list in one place, from 0.`);
    return (
      this.#environment.getProperty(key, [String]) ?? indexes.map((_child, index) => this.#structure(`${key}[${index}]`, item))
    );
  }

  /** The entries of a map, whose values are of that type, or else text. */
  #entries(key: string, type: Class | null): [string, unknown][] {
    if (isStructure(type))
      return childNamesUnder(this.#environment, key).map((child) => [child, this.#structure(`${key}.${child}`, type)]);
    return Array.from(propertiesUnder(this.#environment, key), ([entry, text]) => [
      entry,
      convertProperty(`${key}.${entry}`, text, type ?? String),
    ]);
  }

  /** An instance of the class, or, where none is known, a plain object of text. */
  #structure(key: string, type: Class | null): object {
    return isStructure(type) ? this.bind(new type(), key) : Object.fromEntries(propertiesUnder(this.#environment, key));
  }
}
