import { Assert } from '../../../../lang/Assert.js';

/** Stands for another bean among a definition's arguments and property values. */
export class RuntimeBeanReference {
  readonly #beanName: string;

  constructor(beanName: string) {
    Assert.hasText(beanName, 'A bean reference needs a name');
    this.#beanName = beanName;
  }

  getBeanName(): string {
    return this.#beanName;
  }
}
