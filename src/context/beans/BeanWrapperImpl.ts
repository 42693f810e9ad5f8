import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { Integer } from '../../lang/Integer.js';
import { Enum } from '../../lang/Enum.js';
import { classOf, isPlainObject } from '../../lang/internal/objects.js';
import type { MapLike } from '../../lang/MapLike.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { toMap } from '../../lang/internal/collections.js';
import { isAssignable, isInterface } from '../../lang/internal/interfaces.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { BeanProperty, revive } from '../internal/BeanProperty.js';
import { convertValue, isConvertible, itemsOf } from '../internal/conversion.js';
import { BeanWrapper } from './BeanWrapper.js';
import { MutablePropertyValues } from './MutablePropertyValues.js';
import type { PropertyEditor } from './PropertyEditor.js';
import {
  MethodInvocationException,
  NotReadablePropertyException,
  NotWritablePropertyException,
  NullValueInNestedPathException,
  TypeMismatchException,
} from './PropertyExceptions.js';
import type { PropertyValue } from './PropertyValue.js';
import type { PropertyValues } from './PropertyValues.js';

/** The BeanWrapper. It can never reach `__proto__`, `constructor`, or a method that is no getter or setter. */
export class BeanWrapperImpl extends BeanWrapper {
  readonly #bean: object;
  readonly #byType = new Map<Class, PropertyEditor>();
  readonly #byPath = new Map<string, { readonly type: Class | null; readonly editor: PropertyEditor }>();

  #splitsLists = false;

  constructor(bean: object) {
    super();
    Assert.notNull(bean, 'A BeanWrapper needs an object');
    this.#bean = bean;
  }

  /** Makes text for a list split at its commas, as in bean definitions. Otherwise it is one item, unless the items are enums. */
  useConfigValueEditors(): void {
    this.#splitsLists = true;
  }

  getWrappedInstance(): object {
    return this.#bean;
  }

  getWrappedClass(): Class {
    return classOf(this.#bean);
  }

  override registerCustomEditor(type: Class, editor: PropertyEditor): void;
  override registerCustomEditor(type: Class | null, propertyPath: string | null, editor: PropertyEditor): void;
  override registerCustomEditor(type: Class | null, second: string | null | PropertyEditor, third?: PropertyEditor): void {
    const editor = third ?? (second as PropertyEditor);
    if (typeof second === 'string') this.#byPath.set(second, { type, editor });
    else {
      Assert.notNull(type, 'An editor needs a type or a property');
      this.#byType.set(type, editor);
    }
  }

  override findCustomEditor(type: Class | null, propertyPath: string | null): PropertyEditor | null {
    const own = this.#byPath.get(propertyPath ?? '');
    if (own && (!type || !own.type || isAssignable(own.type, type) || isAssignable(type, own.type))) return own.editor;
    return type && (this.#byType.get(type) ?? [...this.#byType].find(([each]) => isAssignable(each, type))?.[1] ?? null);
  }

  isReadableProperty(name: string): boolean {
    return this.#find(name)?.isReadable === true;
  }

  isWritableProperty(name: string): boolean {
    return this.#find(name)?.isWritable === true;
  }

  getPropertyValue(name: string): unknown {
    const property = this.#require(name);
    if (!property?.isReadable) throw new NotReadablePropertyException(this.getWrappedClass(), name, 'has no getter or field');
    return property.read();
  }

  setPropertyValue(name: string, value: unknown): void;
  setPropertyValue(value: PropertyValue): void;
  setPropertyValue(first: string | PropertyValue, value?: unknown): void {
    const [name, given] = typeof first === 'string' ? [first, value] : [first.getName(), first.getValue()];
    const property = this.#require(name);
    if (!property?.isWritable) throw new NotWritablePropertyException(this.getWrappedClass(), name, 'has no setter or field');
    const subject = `Property ${JSON.stringify(name)} of ${this.getWrappedClass().name}`;
    let converted: unknown;
    try {
      converted = property.transform(given);
      if (converted === undefined) converted = this.#convert(given, property.type, name);
    } catch (failure) {
      throw new TypeMismatchException(`${subject} cannot take this value. ${toError(failure).message}`, failure);
    }
    try {
      property.write(converted);
    } catch (failure) {
      throw new MethodInvocationException(`${subject} was refused by its setter: ${toError(failure).message}`, failure);
    }
  }

  setPropertyValues(values: PropertyValues | MapLike<unknown>, ignoreUnknown = false, ignoreInvalid = false): void {
    for (const value of new MutablePropertyValues(values)) {
      try {
        this.setPropertyValue(value);
      } catch (failure) {
        const isUnknown = failure instanceof NotWritablePropertyException;
        if (!(isUnknown ? ignoreUnknown : ignoreInvalid && failure instanceof NullValueInNestedPathException)) throw failure;
      }
    }
  }

  #convert(value: unknown, type: TargetType | null, path: string): unknown {
    if (value === null || value === undefined) return null;
    const isList = type !== null && typeof type !== 'function';
    const editor = typeof value === 'string' ? this.findCustomEditor(isList ? Array : type, path) : null;
    if (editor) {
      requireSync(editor.setAsText(value as string), editor, 'setAsText');
      return editor.getValue();
    }
    if (isList) {
      const isOneItem = typeof value === 'string' && !this.#splitsLists && !isAssignable(Enum, type[0]);
      return (isOneItem ? [value] : itemsOf(value)).map((item) => this.#convert(item, type[0], path));
    }
    if (type === null) return value;
    if (isPlainObject(value) && type === Map) return toMap(value);
    if (isPlainObject(value) && type !== Object && !isInterface(type) && !isConvertible(type)) return revive(type, value);
    // An object may implement an interface without saying so.
    if (isInterface(type) && typeof value !== 'string') return value;
    const converted = convertValue(value, type);
    Assert.isTrue(
      converted !== null || (type !== Number && type !== Integer && type !== Boolean),
      'The value must not be empty.',
    );
    return converted;
  }

  /** Null when a step does not exist, and undefined when its value is null. */
  #find(path: string): BeanProperty | null | undefined {
    const names = path.split('.');
    let owner: unknown = this.#bean;
    for (const name of names.slice(0, -1)) {
      const step = new BeanProperty(owner as object, name);
      if (!step.isReadable) return null;
      owner = step.read();
      if (owner === null) return undefined;
      if (typeof owner !== 'object') return null;
    }
    return new BeanProperty(owner as object, names.at(-1) ?? '');
  }

  #require(path: string): BeanProperty | null {
    const property = this.#find(path);
    if (property === undefined)
      throw new NullValueInNestedPathException(this.getWrappedClass(), path, 'leads through a property that is null');
    return property;
  }
}
