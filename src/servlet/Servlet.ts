import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletConfig } from './ServletConfig.js';
import type { ServletRequest } from './ServletRequest.js';
import type { ServletResponse } from './ServletResponse.js';

/** The end of a filter chain: it answers the request. */
@Interface({ methods: ['service', 'getServletConfig'], byShape: true })
export abstract class Servlet {
  abstract init(config: ServletConfig): Awaitable<void>;
  abstract getServletConfig(): ServletConfig | null;
  abstract service(request: ServletRequest, response: ServletResponse): Awaitable<void>;
  abstract getServletInfo(): string;
  abstract destroy(): Awaitable<void>;
}
