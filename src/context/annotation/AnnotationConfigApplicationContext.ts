import type { Class } from '../../lang/Class.js';
import { registerComponents, registerScan } from '../internal/registration.js';
import { GenericApplicationContext } from '../support/GenericApplicationContext.js';
import type { ScanSource } from './ComponentScan.js';

/**
 * A context made of decorated classes.
 *
 * @example
 * ```ts
 * const context = new AnnotationConfigApplicationContext(AppConfig);
 * await context.refresh();
 * ```
 */
export class AnnotationConfigApplicationContext extends GenericApplicationContext {
  /** Unlike Spring's, this only registers the classes, since a refresh has to be awaited. */
  constructor(...componentClasses: Class[]) {
    super();
    registerComponents(this, componentClasses);
  }

  register(...componentClasses: Class[]): void {
    registerComponents(this, componentClasses);
  }

  /** Has the refresh scan these folders and modules. */
  scan(...basePackages: ScanSource[]): void {
    registerScan(this, basePackages);
  }
}
