import { Interface } from '../../lang/internal/interfaces.js';
import type { Filter } from '../../servlet/Filter.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';

/** The security filters for some requests. FilterChainProxy uses the first chain that matches. */
@Interface({ methods: ['matches', 'getFilters'], byShape: true })
export abstract class SecurityFilterChain {
  abstract matches(request: HttpServletRequest): boolean;
  abstract getFilters(): Filter[];
}
