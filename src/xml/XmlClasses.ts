import type { Class } from '../lang/Class.js';

/**
 * The application's classes, under the names that its XML uses. A key is a class's full name, or a package whose value is a
 * module or an object of classes. XML can name only these and Spring's.
 *
 * @example
 * ```ts
 * const classes: XmlClasses = { 'com.acme.web': { AuditFilter }, 'com.acme.OldName': NewName };
 * ```
 */
export type XmlClasses = Readonly<Record<string, Class | object>>;
