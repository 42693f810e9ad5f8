import { Interface } from '../lang/internal/interfaces.js';
import type { DispatcherType } from './DispatcherType.js';
import { Registration } from './Registration.js';

/** A filter with its mappings. Null dispatcher types mean REQUEST alone. */
@Interface()
export abstract class FilterRegistration extends Registration {
  abstract addMappingForServletNames(
    types: Iterable<DispatcherType> | null,
    isMatchAfter: boolean,
    ...servletNames: string[]
  ): void;
  abstract getServletNameMappings(): string[];
  abstract addMappingForUrlPatterns(
    types: Iterable<DispatcherType> | null,
    isMatchAfter: boolean,
    ...urlPatterns: string[]
  ): void;
  abstract getUrlPatternMappings(): string[];
}

export namespace FilterRegistration {
  /** A registration that can still be changed. */
  export interface Dynamic extends FilterRegistration, Registration.Dynamic {}
}
