import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { andThen, isPromise, tryFinally } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import { HeaderWriter } from './HeaderWriter.js';

/** Runs its writers once: as the response commits, or else as the chain unwinds. So they see what the application has set. */
export class HeaderWriterFilter extends OncePerRequestFilter {
  readonly #writers: readonly HeaderWriter[];
  #eager = false;

  constructor(headerWriters: Iterable<Lambda<HeaderWriter, 'writeHeaders'>>) {
    super();
    this.#writers = Array.from(headerWriters ?? [], HeaderWriter.of);
    Assert.notEmpty(this.#writers, 'HeaderWriterFilter needs at least one HeaderWriter');
  }

  /** Runs the writers before the chain instead, so that the application can overwrite their headers. */
  @Takes(Boolean)
  setShouldWriteHeadersEagerly(eagerly: boolean): void {
    this.#eager = eagerly;
  }

  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    if (this.#eager) return andThen(this.#write(request, response), () => chain.doFilter(request, response));
    let begun = false;
    let writing: Awaitable<void>;
    const writeOnce = (): Awaitable<void> => {
      if (!begun) {
        begun = true;
        writing = this.#write(request, response);
      }
      return writing;
    };
    response.beforeCommit(writeOnce);
    // Once the response is committed only the hook can set headers, and it may still be waiting for its turn.
    return tryFinally(
      () => chain.doFilter(request, response),
      () => (response.isCommitted() ? writing : writeOnce()),
    );
  }

  #write(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const writers = this.#writers;
    for (let index = 0; index < writers.length; index++) {
      const result = (writers[index] as HeaderWriter).writeHeaders(request, response);
      if (isPromise(result)) return inOrderAfter(result, writers.slice(index + 1), request, response);
    }
  }
}

async function inOrderAfter(
  pending: Promise<void>,
  rest: HeaderWriter[],
  request: HttpServletRequest,
  response: HttpServletResponse,
): Promise<void> {
  await pending;
  for (const writer of rest) await writer.writeHeaders(request, response);
}
