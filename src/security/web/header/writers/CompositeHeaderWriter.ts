import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { inTurn } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';

/** Runs several writers in turn. */
@Implements(HeaderWriter)
export class CompositeHeaderWriter implements HeaderWriter {
  readonly #writers: readonly HeaderWriter[];

  constructor(headerWriters: Iterable<Lambda<HeaderWriter, 'writeHeaders'>>) {
    this.#writers = Array.from(headerWriters ?? [], HeaderWriter.of);
    Assert.notEmpty(this.#writers, 'CompositeHeaderWriter needs at least one HeaderWriter');
  }

  writeHeaders(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return inTurn(this.#writers, (writer) => writer.writeHeaders(request, response));
  }
}
