import { Interface } from '../lang/internal/interfaces.js';
import type { ServletContext } from './ServletContext.js';

/** What a servlet was registered with. */
@Interface()
export abstract class ServletConfig {
  abstract getServletName(): string;
  abstract getServletContext(): ServletContext;
  abstract getInitParameter(name: string): string | null;
  abstract getInitParameterNames(): string[];
}
