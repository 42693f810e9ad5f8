import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen, isPromise, requireSync } from '../../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { CsrfToken } from '../CsrfToken.js';
import type { CsrfTokenRepository } from '../CsrfTokenRepository.js';
import { DeferredCsrfToken } from '../DeferredCsrfToken.js';

const logger = LogFactory.getLog('vernal.security.web.csrf.CsrfTokenRepository');

/** `loadDeferredToken`, or its default. */
export function deferredTokenOf(
  repository: CsrfTokenRepository,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Awaitable<DeferredCsrfToken> {
  if (repository.loadDeferredToken) return repository.loadDeferredToken(request, response);
  return andThen(repository.loadToken(request), (loaded) => new RepositoryToken(repository, request, response, loaded ?? null));
}

/** Takes the token from a repository on first use, and makes and saves one if it has none. */
@Implements(DeferredCsrfToken)
export class RepositoryToken implements DeferredCsrfToken {
  readonly #repository: CsrfTokenRepository;
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  /** Undefined until the repository has been asked. */
  #token: CsrfToken | null | undefined;
  #generated = false;

  constructor(
    repository: CsrfTokenRepository,
    request: HttpServletRequest,
    response: HttpServletResponse,
    loaded?: CsrfToken | null,
  ) {
    this.#repository = repository;
    this.#request = request;
    this.#response = response;
    this.#token = loaded;
  }

  get(): CsrfToken {
    if (this.#token === undefined)
      this.#token = requireSync(this.#repository.loadToken(this.#request), this.#repository, 'loadToken');
    return (this.#token ??= this.#generate());
  }

  isGenerated(): boolean {
    this.get();
    return this.#generated;
  }

  #generate(): CsrfToken {
    const token = requireSync(this.#repository.generateToken(this.#request), this.#repository, 'generateToken');
    const saving = this.#repository.saveToken(token, this.#request, this.#response);
    if (isPromise(saving)) {
      saving.then(undefined, (failure: unknown) => logger.error('A new CSRF token could not be saved', failure));
      this.#response.beforeCommit(() => saving);
    }
    this.#generated = true;
    return token;
  }
}
