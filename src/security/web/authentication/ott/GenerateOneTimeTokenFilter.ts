import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import type { OneTimeTokenService } from '../../../authentication/ott/OneTimeTokenService.js';
import { DefaultGenerateOneTimeTokenRequestResolver } from './DefaultGenerateOneTimeTokenRequestResolver.js';
import { GenerateOneTimeTokenRequestResolver } from './GenerateOneTimeTokenRequestResolver.js';
import { OneTimeTokenGenerationSuccessHandler } from './OneTimeTokenGenerationSuccessHandler.js';
import { ChainPosition } from '../../internal/ChainPosition.js';
import { required } from '../../internal/required.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../util/matcher/internal/matching.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';

/** Makes a token at `POST /ott/generate`, and hands it to a handler. It never asks whether the user exists. */
@ChainPosition('GenerateOneTimeTokenFilter')
export class GenerateOneTimeTokenFilter extends OncePerRequestFilter {
  static readonly DEFAULT_GENERATE_URL = '/ott/generate';

  readonly #service: OneTimeTokenService;
  readonly #handler: OneTimeTokenGenerationSuccessHandler;
  #matcher: RequestMatcher = PathPatternRequestMatcher.pathPattern(
    HttpMethod.POST,
    GenerateOneTimeTokenFilter.DEFAULT_GENERATE_URL,
  );
  #resolver: GenerateOneTimeTokenRequestResolver = new DefaultGenerateOneTimeTokenRequestResolver();

  constructor(
    tokenService: OneTimeTokenService,
    tokenGenerationSuccessHandler: Lambda<OneTimeTokenGenerationSuccessHandler, 'handle'>,
  ) {
    super();
    this.#service = required(tokenService, 'OneTimeTokenService');
    this.#handler = OneTimeTokenGenerationSuccessHandler.of(tokenGenerationSuccessHandler);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return matchesRequest(this.#matcher, request) ? this.#generate(request, response, chain) : chain.doFilter(request, response);
  }

  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  setRequestResolver(requestResolver: Lambda<GenerateOneTimeTokenRequestResolver, 'resolve'>): void {
    this.#resolver = GenerateOneTimeTokenRequestResolver.of(requestResolver);
  }

  async #generate(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    const wanted = await this.#resolver.resolve(request);
    if (wanted == null) await chain.doFilter(request, response);
    else await this.#handler.handle(request, response, await this.#service.generate(wanted));
  }
}
