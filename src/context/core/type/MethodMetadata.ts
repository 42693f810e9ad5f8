import type { Class } from '../../../lang/Class.js';
import { type Site, usesAt } from '../../internal/annotations.js';
import type { Annotation } from '../annotation/Annotation.js';
import { AnnotatedTypeMetadata } from './AnnotatedTypeMetadata.js';

/** A `@Bean` method's decorators. */
export class MethodMetadata extends AnnotatedTypeMetadata {
  readonly #site: Site;
  readonly #returnType: Class | null;

  /** @internal */
  constructor(site: Site, returnType: Class | null) {
    super();
    this.#site = site;
    this.#returnType = returnType;
  }

  getAllAnnotationAttributes<A extends object>(annotation: Annotation<A>): readonly A[] {
    return usesAt(this.#site, annotation);
  }

  getMethodName(): string {
    return String(this.#site.member);
  }

  /** The bean's declared type, if it is known. */
  getReturnType(): Class | null {
    return this.#returnType;
  }
}
