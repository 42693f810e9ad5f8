import type { Class } from '../../lang/Class.js';
import { flatten } from '../../lang/internal/collections.js';
import { DispatcherType } from '../DispatcherType.js';
import { type MappedAttributes, decorate, describeMapped, webFilters } from './internal/webComponents.js';

/** The attributes of `@WebFilter`. */
export interface WebFilterAttributes extends MappedAttributes {
  /** The class's name when absent. */
  readonly filterName?: string;
  readonly servletNames?: string | readonly string[];
  /** REQUEST alone when absent. */
  readonly dispatcherTypes?: DispatcherType | readonly DispatcherType[];
}

/** Marks a filter class for `@ServletComponentScan`. A string or an array gives its URL patterns. */
export function WebFilter(type: Class): void;
export function WebFilter(attributes?: string | readonly string[] | WebFilterAttributes): (type: Class) => void;
export function WebFilter(given?: Class | string | readonly string[] | WebFilterAttributes): ((type: Class) => void) | void {
  return decorate<WebFilterAttributes>(given, (type, attributes) => {
    webFilters.set(type, {
      ...describeMapped(type, attributes.filterName, attributes),
      servletNames: flatten<string>([attributes.servletNames ?? []]),
      dispatcherTypes: flatten<DispatcherType>([attributes.dispatcherTypes ?? DispatcherType.REQUEST]),
    });
  });
}
