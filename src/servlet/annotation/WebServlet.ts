import type { Class } from '../../lang/Class.js';
import { type MappedAttributes, decorate, describeMapped, webServlets } from './internal/webComponents.js';

/** The attributes of `@WebServlet`. */
export interface WebServletAttributes extends MappedAttributes {
  /** The class's name when absent. */
  readonly name?: string;
  /** Zero or more initialises the servlet at start-up, in that order. */
  readonly loadOnStartup?: number;
}

/** Marks a servlet class for `@ServletComponentScan`. A string or an array gives its URL patterns. */
export function WebServlet(type: Class): void;
export function WebServlet(attributes?: string | readonly string[] | WebServletAttributes): (type: Class) => void;
export function WebServlet(given?: Class | string | readonly string[] | WebServletAttributes): ((type: Class) => void) | void {
  return decorate<WebServletAttributes>(given, (type, attributes) => {
    webServlets.set(type, {
      ...describeMapped(type, attributes.name, attributes),
      loadOnStartup: attributes.loadOnStartup ?? -1,
    });
  });
}
