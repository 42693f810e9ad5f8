import { Interface } from '../lang/internal/interfaces.js';
import type { MultipartConfigElement } from './MultipartConfigElement.js';
import { Registration } from './Registration.js';

/** A servlet with its mappings. */
@Interface()
export abstract class ServletRegistration extends Registration {
  /** Gives the patterns that another servlet has; if there are any, nothing changes. */
  abstract addMapping(...urlPatterns: string[]): Set<string>;
  abstract getMappings(): string[];
}

export namespace ServletRegistration {
  /** A registration that can still be changed. */
  export interface Dynamic extends ServletRegistration, Registration.Dynamic {
    /** Zero or more initialises the servlet at start-up, in that order; otherwise its first request does. */
    setLoadOnStartup(order: number): void;
    /** Lets the servlet take multipart forms. */
    setMultipartConfig(config: MultipartConfigElement): void;
  }
}
