import type { Class } from '../../../lang/Class.js';
import { usesAt } from '../../internal/annotations.js';
import type { Annotation } from '../annotation/Annotation.js';
import { AnnotatedTypeMetadata } from './AnnotatedTypeMetadata.js';

/** A class's own decorators. */
export class AnnotationMetadata extends AnnotatedTypeMetadata {
  readonly #type: Class;

  private constructor(type: Class) {
    super();
    this.#type = type;
  }

  static introspect(type: Class): AnnotationMetadata {
    return new AnnotationMetadata(type);
  }

  getAllAnnotationAttributes<A extends object>(annotation: Annotation<A>): readonly A[] {
    return usesAt({ target: this.#type }, annotation);
  }

  getIntrospectedClass(): Class {
    return this.#type;
  }

  getClassName(): string {
    return this.#type.name;
  }
}
