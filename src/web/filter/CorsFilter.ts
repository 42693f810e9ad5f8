import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { andThen } from '../../lang/internal/awaitables.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { CorsConfigurationSource } from '../cors/CorsConfigurationSource.js';
import { CorsProcessor } from '../cors/CorsProcessor.js';
import { CorsUtils } from '../cors/CorsUtils.js';
import { DefaultCorsProcessor } from '../cors/DefaultCorsProcessor.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Answers preflight requests, and adds CORS headers to other cross-origin requests or refuses them. */
export class CorsFilter extends OncePerRequestFilter {
  readonly #source: CorsConfigurationSource;
  #processor: CorsProcessor = new DefaultCorsProcessor();

  constructor(source: Lambda<CorsConfigurationSource, 'getCorsConfiguration'>) {
    super();
    Assert.notNull(source, 'CorsFilter needs a CorsConfigurationSource');
    this.#source = CorsConfigurationSource.of(source);
  }

  setCorsProcessor(processor: Lambda<CorsProcessor, 'processRequest'>): void {
    this.#processor = CorsProcessor.of(processor);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const allowed = andThen(this.#source.getCorsConfiguration(request), (configuration) =>
      this.#processor.processRequest(configuration ?? null, request, response),
    );
    return andThen(allowed, (valid) =>
      valid && !CorsUtils.isPreFlightRequest(request) ? chain.doFilter(request, response) : undefined,
    );
  }
}
