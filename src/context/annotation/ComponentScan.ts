import type { Class } from '../../lang/Class.js';
import { defineAnnotation } from '../internal/annotations.js';

/** A folder, as a URL, or a module's namespace object. */
export type ScanSource = URL | string | object;

/** The attributes of `@ComponentScan`. */
export interface ComponentScanOptions {
  /** Folders, whose modules are all imported, and modules. Their exported components become beans. */
  basePackages?: readonly ScanSource[];
  /** Classes that become beans, marked as components or not. */
  components?: readonly Class[];
  /** Classes to pass over. */
  exclude?: readonly Class[];
}

/** Says where a configuration's components are. */
export const ComponentScan = defineAnnotation<ComponentScanOptions>('ComponentScan');
