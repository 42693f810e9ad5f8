import type { Class } from '../../lang/Class.js';
import { BeansException, FatalBeanException } from './BeansException.js';

/** The bean has no such property. */
export class InvalidPropertyException extends FatalBeanException {
  readonly #beanClass: Class;
  readonly #propertyName: string;

  constructor(beanClass: Class, propertyName: string, message: string, cause?: unknown) {
    super(`Property ${JSON.stringify(propertyName)} of ${beanClass.name} ${message}`, cause);
    this.#beanClass = beanClass;
    this.#propertyName = propertyName;
  }

  getBeanClass(): Class {
    return this.#beanClass;
  }

  getPropertyName(): string {
    return this.#propertyName;
  }
}

/** The property has no setter or field. */
export class NotWritablePropertyException extends InvalidPropertyException {}

/** The property has no getter or field. */
export class NotReadablePropertyException extends InvalidPropertyException {}

/** A path such as `a.b` met null on its way. */
export class NullValueInNestedPathException extends InvalidPropertyException {}

/** A property exists, but could not be set. */
export abstract class PropertyAccessException extends BeansException {}

/** The value cannot be converted to the property's type. */
export class TypeMismatchException extends PropertyAccessException {}

/** The setter threw. */
export class MethodInvocationException extends PropertyAccessException {}
