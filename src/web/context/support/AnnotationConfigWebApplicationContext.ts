import type { ScanSource } from '../../../context/annotation/ComponentScan.js';
import { registerComponents, registerScan } from '../../../context/internal/registration.js';
import type { Class } from '../../../lang/Class.js';
import { GenericWebApplicationContext } from './GenericWebApplicationContext.js';

/** A web context made of decorated classes. It can be refreshed once. */
export class AnnotationConfigWebApplicationContext extends GenericWebApplicationContext {
  register(...componentClasses: Class[]): void {
    registerComponents(this, componentClasses);
  }

  /** Has the refresh scan these folders and modules. */
  scan(...basePackages: ScanSource[]): void {
    registerScan(this, basePackages);
  }
}
