import { Interface } from '../../lang/internal/interfaces.js';
import { Aware } from '../beans/factory/Aware.js';
import type { AnnotationMetadata } from '../core/type/AnnotationMetadata.js';

/** An imported configuration that is shown the class that imported it last. */
@Interface({ methods: ['setImportMetadata'], byShape: true })
export abstract class ImportAware extends Aware {
  abstract setImportMetadata(importingClass: AnnotationMetadata): void;
}
