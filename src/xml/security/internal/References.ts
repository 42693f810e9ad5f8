import { RuntimeBeanReference } from '../../../context/beans/factory/config/RuntimeBeanReference.js';
import type { Making } from '../../../context/internal/Recipe.js';
import type { Steps } from '../../../context/internal/steps.js';
import type { Class } from '../../../lang/Class.js';
import { describeType, hasMethodsOf, isInstance } from '../../../lang/internal/interfaces.js';
import type { BeanFiles } from '../../beans/internal/BeanFiles.js';
import { type Value, reference } from '../../beans/internal/values.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { quoted } from '../../internal/nearest.js';

/** The beans that an element and those below it refer to, all made by now. */
export class References {
  readonly #beans: ReadonlyMap<string, unknown>;

  constructor(beans: ReadonlyMap<string, unknown>) {
    this.#beans = beans;
  }

  named<T>(name: string, type: Class<T>, element: XmlElement, attribute?: string): T {
    const bean = this.#beans.get(name);
    if (isInstance(type, bean) || hasMethodsOf(type, bean)) return bean as T;
    throw element.fault(`The bean ${quoted(name)} must be a ${type.name}, but is ${describeType(bean)}.`, attribute);
  }

  get<T>(element: XmlElement | undefined, attribute: string, type: Class<T>): T | undefined {
    const name = element?.get(attribute);
    return element && name !== undefined ? this.named(name, type, element, attribute) : undefined;
  }

  require<T>(element: XmlElement, attribute: string, type: Class<T>): T {
    return this.named(element.require(attribute), type, element, attribute);
  }

  /** Uses the bean if the attribute is there. */
  with<T>(element: XmlElement | undefined, attribute: string, type: Class<T>, use: (bean: T) => unknown): void {
    element?.with(attribute, (name) => use(this.named(name, type, element, attribute)));
  }
}

const REFERS = /(^|-)ref$/;

/** Makes every bean that is named by a `ref` or `*-ref` attribute or by `more`, which may take time, and then builds at once. */
export function withReferences(
  files: BeanFiles,
  root: XmlElement,
  build: (references: References) => unknown,
  more: () => readonly string[] = () => [],
): Value {
  const wanted = new Map<string, Value>();
  for (const element of root.descendants()) {
    for (const attribute of element.attributes.keys()) {
      if (REFERS.test(attribute)) element.with(attribute, (name) => wanted.set(name, reference(files, element, attribute)));
    }
  }
  return function* (making: Making): Steps<unknown> {
    const beans = new Map<string, unknown>();
    for (const [name, value] of wanted) beans.set(name, yield* value(making));
    for (const name of more()) beans.set(name, yield* making.resolve(new RuntimeBeanReference(name)));
    return yield* making.call(() => root.blame(() => build(new References(beans))));
  };
}
