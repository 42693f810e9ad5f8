import { Interface } from '../lang/internal/interfaces.js';
import type { ServletContext } from './ServletContext.js';

/** What a filter was registered with. */
@Interface()
export abstract class FilterConfig {
  abstract getFilterName(): string;
  abstract getServletContext(): ServletContext;
  abstract getInitParameter(name: string): string | null;
  abstract getInitParameterNames(): string[];
}
