import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { FirewalledRequest } from './FirewalledRequest.js';

/** Checks and wraps each request and response before any security filter sees them. */
@Interface({ methods: ['getFirewalledRequest', 'getFirewalledResponse'], byShape: true })
export abstract class HttpFirewall {
  /** Throws RequestRejectedException to refuse the request. It must answer at once. */
  abstract getFirewalledRequest(request: HttpServletRequest): FirewalledRequest;
  abstract getFirewalledResponse(response: HttpServletResponse): HttpServletResponse;
}
