import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import { Assert } from '../../../lang/Assert.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { SessionInformation } from '../../core/session/SessionInformation.js';

/** What a SessionInformationExpiredStrategy is told. */
export class SessionInformationExpiredEvent extends ApplicationEvent {
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  readonly #chain: FilterChain | null;

  constructor(
    information: SessionInformation,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain | null = null,
  ) {
    super(information);
    Assert.isTrue(request != null && response != null, 'SessionInformationExpiredEvent needs the request and the response');
    this.#request = request;
    this.#response = response;
    this.#chain = chain;
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  getResponse(): HttpServletResponse {
    return this.#response;
  }

  getSessionInformation(): SessionInformation {
    return this.getSource() as SessionInformation;
  }

  /** For a strategy that lets the request go on without its user. */
  getFilterChain(): FilterChain | null {
    return this.#chain;
  }
}
