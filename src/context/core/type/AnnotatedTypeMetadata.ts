import type { Annotation } from '../annotation/Annotation.js';

/** The decorators of a class or method. */
export abstract class AnnotatedTypeMetadata {
  /** The attributes of every use of the decorator, from the top down. */
  abstract getAllAnnotationAttributes<A extends object>(annotation: Annotation<A>): readonly A[];

  /** The attributes as they were written, without defaults; null when the decorator is absent. */
  getAnnotationAttributes<A extends object>(annotation: Annotation<A>): A | null {
    return this.getAllAnnotationAttributes(annotation)[0] ?? null;
  }

  isAnnotated(annotation: Annotation): boolean {
    return this.getAnnotationAttributes(annotation) !== null;
  }
}
