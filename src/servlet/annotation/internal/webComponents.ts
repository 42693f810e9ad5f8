// What @WebFilter, @WebServlet and @WebListener recorded. As in Java, a subclass does not inherit it.
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { flatten } from '../../../lang/internal/collections.js';
import { isClass } from '../../../lang/internal/interfaces.js';
import type { DispatcherType } from '../../DispatcherType.js';
import type { WebInitParam } from '../WebInitParam.js';

/** The attributes that filters and servlets share. */
export interface MappedAttributes {
  /** Another name for `urlPatterns`. */
  readonly value?: string | readonly string[];
  readonly urlPatterns?: string | readonly string[];
  readonly initParams?: WebInitParam | readonly WebInitParam[];
  /** Accepted for ported code; every filter and servlet may be `async`. */
  readonly asyncSupported?: boolean;
}

interface Mapped {
  readonly name: string;
  readonly urlPatterns: string[];
  readonly initParams: Map<string, string>;
}

export interface WebFilterDescription extends Mapped {
  readonly servletNames: string[];
  readonly dispatcherTypes: DispatcherType[];
}

export interface WebServletDescription extends Mapped {
  readonly loadOnStartup: number;
}

export const webFilters = new WeakMap<object, WebFilterDescription>();
export const webServlets = new WeakMap<object, WebServletDescription>();
export const webListeners = new WeakSet<object>();

export const webFilterOf = (type: Class): WebFilterDescription | null => webFilters.get(type) ?? null;
export const webServletOf = (type: Class): WebServletDescription | null => webServlets.get(type) ?? null;
export const isWebListener = (type: Class): boolean => webListeners.has(type);

export function describeMapped(type: Class, name: string | undefined, attributes: MappedAttributes): Mapped {
  const { value, urlPatterns, initParams } = attributes;
  Assert.isTrue(value === undefined || urlPatterns === undefined, `${type.name} has both value and urlPatterns. Keep one.`);
  return {
    name: name || type.name,
    urlPatterns: flatten<string>([value ?? urlPatterns ?? []]),
    initParams: new Map(flatten<WebInitParam>([initParams ?? []]).map((each) => [each.name, each.value])),
  };
}

/** Applies a class decorator that was given nothing, its `value`, its attributes, or, without parentheses, the class. */
export function decorate<A extends MappedAttributes>(
  given: Class | string | readonly string[] | A | undefined,
  record: (type: Class, attributes: A) => void,
): ((type: Class) => void) | void {
  if (isClass(given)) return record(given, {} as A);
  const attributes = typeof given === 'string' || Array.isArray(given) ? { value: given } : (given ?? {});
  return (type) => record(type, attributes as A);
}
