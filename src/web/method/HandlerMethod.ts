import type { Class } from '../../lang/Class.js';
import type { Supplier } from '../../lang/Functions.js';
import { MethodParameter } from './MethodParameter.js';

/** A method of a controller, as interceptors and filters see it. */
export class HandlerMethod {
  readonly #bean: Supplier<object>;
  readonly #type: Class;
  readonly #name: string;

  constructor(bean: object, methodName: string);
  /** For a bean that is looked up when it is needed. */
  constructor(bean: Supplier<object>, methodName: string, beanType: Class);
  constructor(bean: object, methodName: string, beanType?: Class) {
    this.#bean = beanType ? (bean as Supplier<object>) : () => bean;
    this.#type = beanType ?? bean.constructor;
    this.#name = methodName;
  }

  getBean(): object {
    return this.#bean();
  }

  getBeanType(): Class {
    return this.#type;
  }

  /** Stands for Java's reflected method. */
  getMethod(): { getName(): string } {
    return { getName: () => this.#name };
  }

  getMethodParameters(): MethodParameter[] {
    return MethodParameter.allOf(this.#type, this.#name);
  }

  toString(): string {
    return `${this.#type.name}.${this.#name}()`;
  }
}
