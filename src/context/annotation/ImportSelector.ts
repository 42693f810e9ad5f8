import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { AnnotationMetadata } from '../core/type/AnnotationMetadata.js';

/** Chooses what an `@Import` brings in, by the decorators of the importing class. It may be Aware. */
@Interface({ methods: ['selectImports'], byShape: true })
export abstract class ImportSelector {
  abstract selectImports(importingClass: AnnotationMetadata): Awaitable<readonly Class[]>;
}

/** An ImportSelector that is asked after all other configuration has been found. Declare it with `@Implements`. */
@Interface()
export abstract class DeferredImportSelector extends ImportSelector {}
