import type { Class } from '../../../lang/Class.js';
import { isInterface } from '../../../lang/internal/interfaces.js';
import { BeansException, FatalBeanException } from '../BeansException.js';

/** No bean has that name or type. */
export class NoSuchBeanDefinitionException extends BeansException {
  readonly #wanted: string | Class;

  constructor(wanted: string | Class, detail?: string) {
    const what = typeof wanted === 'string' ? `named '${wanted}'` : `of type ${wanted.name}`;
    super(
      `There is no ${Object.is(new.target, NoUniqueBeanDefinitionException) ? 'single ' : ''}bean ${what}${detail ? `. ${detail}` : ''}`,
    );
    this.#wanted = wanted;
  }

  /** Null when the lookup was by type. */
  getBeanName(): string | null {
    return typeof this.#wanted === 'string' ? this.#wanted : null;
  }

  /** Null when the lookup was by name. */
  getBeanType(): Class | null {
    return typeof this.#wanted === 'string' ? null : this.#wanted;
  }

  getNumberOfBeansFound(): number {
    return 0;
  }
}

/** Several beans fit where one is needed. */
export class NoUniqueBeanDefinitionException extends NoSuchBeanDefinitionException {
  readonly #names: readonly string[];

  constructor(type: Class, names: readonly string[]) {
    super(type, `These fit: ${names.join(', ')}. Mark exactly one @Primary, or choose one with @Qualifier('name').`);
    this.#names = names;
  }

  override getNumberOfBeansFound(): number {
    return this.#names.length;
  }

  getBeanNamesFound(): string[] {
    return [...this.#names];
  }
}

/** The bean of that name has another type. */
export class BeanNotOfRequiredTypeException extends BeansException {
  readonly #beanName: string;

  constructor(beanName: string, requiredType: Class, actualType: Class) {
    super(
      `Bean '${beanName}' is a ${actualType.name}, not a ${requiredType.name}` +
        (isInterface(requiredType) ? `. If it implements that, say so with @Implements(${requiredType.name}).` : ''),
    );
    this.#beanName = beanName;
  }

  getBeanName(): string {
    return this.#beanName;
  }
}

/** A bean could not be made. The cause is the original failure. */
export class BeanCreationException extends FatalBeanException {
  readonly #beanName: string;

  constructor(beanName: string, message: string, cause?: unknown) {
    super(`Bean '${beanName}' could not be created: ${message}`, cause);
    this.#beanName = beanName;
  }

  getBeanName(): string {
    return this.#beanName;
  }
}

/** A bean needs one that is missing or ambiguous. */
export class UnsatisfiedDependencyException extends BeanCreationException {}

/** Beans need each other in a circle. */
export class BeanCurrentlyInCreationException extends BeanCreationException {}

/** A bean found its own configuration wanting. */
export class BeanInitializationException extends FatalBeanException {}

/** A bean's definition is wrong. */
export class BeanDefinitionStoreException extends FatalBeanException {}

/** Two definitions have one name, and overriding is off. */
export class BeanDefinitionOverrideException extends BeanDefinitionStoreException {}
