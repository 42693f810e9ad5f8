import { AnnotationAwareOrderComparator } from '../../../context/core/annotation/AnnotationAwareOrderComparator.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { type PostProcessing, postProcessWith } from '../internal/postProcessWith.js';
import { ObjectPostProcessor } from '../ObjectPostProcessor.js';
import type { SecurityBuilder } from './SecurityBuilder.js';
import { SecurityConfigurer } from './SecurityConfigurer.js';

/** A configurer that knows its builder, and passes what it makes through post-processors. */
@Implements(SecurityConfigurer)
export abstract class SecurityConfigurerAdapter<O, B extends SecurityBuilder<O>> implements SecurityConfigurer<O, B> {
  readonly #postProcessors: ObjectPostProcessor[] = [];
  #builder: B | null = null;

  init(_builder: B): void {}

  configure(_builder: B): void {}

  /** @deprecated Pass a customizer to the builder's method, which then gives the builder back. */
  and(): B {
    return this.getBuilder();
  }

  /** Post-processors run by their `@Order`, and otherwise as they were added. */
  addObjectPostProcessor<T>(objectPostProcessor: PostProcessing<T>): void {
    this.#postProcessors.push(ObjectPostProcessor.of(objectPostProcessor));
    AnnotationAwareOrderComparator.sort(this.#postProcessors);
  }

  /** Called by the builder's `with`. */
  setBuilder(builder: B): void {
    this.#builder = builder;
  }

  protected getBuilder(): B {
    Assert.state(this.#builder !== null, () => `${describeType(this)} has no builder yet. Add it to one by with(configurer).`);
    return this.#builder;
  }

  protected postProcess<T>(object: T): T {
    return this.#postProcessors.reduce((result, processor) => postProcessWith(processor, result), object);
  }
}
