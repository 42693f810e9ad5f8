import type { Awaitable } from '../../lang/Awaitable.js';
import { andThen, inTurn, isPromise } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { HttpServlet } from '../../servlet/http/HttpServlet.js';
import { ALLOWED_METHODS } from '../../servlet/internal/allowedMethods.js';
import { runFilters } from '../../servlet/internal/ChainLink.js';
import { describeFilter } from '../../servlet/internal/describeFilter.js';
import { dispatchMark, takeLooseDispatches } from '../../servlet/internal/looseDispatches.js';
import { ServletRequestEvent } from '../../servlet/ServletRequestEvent.js';
import type { Exchange } from '../connector/connector.js';
import { ContainerRequest } from './ContainerRequest.js';
import { ContainerResponse } from './ContainerResponse.js';
import { answerError, logFailure, withhold, writeReport } from './errorHandling.js';
import { guarded } from './Listeners.js';
import { logger } from './logger.js';
import { refuse } from './refuse.js';
import type { Target } from './TargetReader.js';
import type { WebApplication } from './WebApplication.js';

const PRIVATE_FOLDER = /^\/(?:WEB|META)-INF(?:\/|$)/i;
const reportedFilters = new WeakSet<object>();

/** One request, from its first filter to its last byte. It is synchronous for as long as the application is. */
export class RequestCycle {
  readonly response: ContainerResponse;
  readonly #application: WebApplication;
  readonly #exchange: Exchange;
  readonly #request: ContainerRequest;
  readonly #scope = new RequestScope();
  readonly #mark = dispatchMark();
  #listenersTold = 0;
  #released = false;

  constructor(application: WebApplication, exchange: Exchange, target: Target) {
    this.#application = application;
    this.#exchange = exchange;
    this.#scope.application = application;
    this.response = new ContainerResponse(exchange);
    this.#scope.commitHooks = this.response.body.hooks;
    this.#request = new ContainerRequest(application, exchange, target, application.routes.find(target.path), this.response);
  }

  /** A promise that it gives never rejects. */
  run(): Awaitable<void> {
    try {
      const result = RequestScope.run(() => this.#serve(), this.#scope);
      if (isPromise(result))
        return result.then(
          () => this.#release(),
          (failure: unknown) => (this.#giveUp(failure), this.#release()),
        );
    } catch (failure) {
      this.#giveUp(failure);
    }
    return this.#release();
  }

  /** Applies the timeouts to a request that went asynchronous at `since`. False once nobody waits for it any more. */
  checkTime(now: number, since: number): boolean {
    const { body } = this.#request;
    const output = this.response.body;
    const { requestTimeout } = this.#application.limits;
    body?.checkTime(now);
    // An answer that has begun may stream for as long as its client keeps up.
    const streaming = output.begun && !output.closed && !this.#exchange.aborted && output.stalledSince === 0;
    if (body?.waiting || streaming) return true;
    if (now - Math.max(since, body?.lastActive ?? 0, output.stalledSince, output.lastSent) <= requestTimeout) return true;
    const subject = `${this.#exchange.method} ${this.#request.getRequestURI().split(';', 1)[0]}`;
    logger.error(`${subject} made no progress for ${requestTimeout} ms, and was given up (requestTimeout)`);
    this.cutShort('The request took too long');
    return false;
  }

  /** Answers 503 in the application's stead, and ignores whatever that does later. */
  cutShort(reason: string): void {
    if (this.response.body.begun) this.#exchange.abort();
    else refuse(this.#exchange, 503, reason);
    this.response.body.abandon();
    void this.#release();
  }

  #serve(): Awaitable<void> {
    let result: Awaitable<void>;
    try {
      result = this.#application.listeners.request.length === 0 ? this.#admit() : andThen(this.#announce(), () => this.#admit());
    } catch (failure) {
      return this.#recover(toError(failure));
    }
    if (!isPromise(result)) return this.#conclude();
    return result.then(
      () => this.#conclude(),
      (failure: unknown) => this.#recover(toError(failure)),
    );
  }

  #announce(): Awaitable<void> {
    const event = new ServletRequestEvent(this.#application, this.#request);
    return inTurn(this.#application.listeners.request, (listener) =>
      andThen(listener.requestInitialized?.(event), () => this.#listenersTold++),
    );
  }

  #admit(): Awaitable<void> {
    const { path, servlet } = this.#request.route;
    if (this.#exchange.method === 'TRACE') {
      this.response.setHeader(
        'Allow',
        servlet.instance instanceof HttpServlet ? servlet.instance[ALLOWED_METHODS]() : 'GET, HEAD, POST, OPTIONS',
      );
      return this.response.sendError(405, 'TRACE is not served');
    }
    if (PRIVATE_FOLDER.test(path)) return this.response.sendError(404);
    const loading = this.#exchange.hasBody ? this.#request.requireBody().preload(servlet.multipartConfig) : undefined;
    return loading ? loading.then(() => this.#dispatch()) : this.#dispatch();
  }

  #dispatch(): Awaitable<void> {
    const { path, servlet } = this.#request.route;
    const { filters } = this.#application.filterMappings.chainFor(DispatcherType.REQUEST, servlet, path);
    return runFilters(filters, servlet, this.#request, this.response);
  }

  /** The filters have unwound with no exception. */
  #conclude(): Awaitable<void> {
    const { response } = this;
    const loose = takeLooseDispatches(this.#mark);
    if (loose) {
      return loose.then(
        () => this.#conclude(),
        (failure: unknown) => this.#recover(toError(failure)),
      );
    }
    if (this.#scope.stoppedBy !== null && response.isUnanswered()) reportSilence(this.#scope.stoppedBy);
    const hooks = response.body.suspend();
    if (hooks) return hooks.then(() => this.#conclude());
    return response.errorMessage === null && response.body.hooks.failure === null ? this.#finish() : this.#recover(null);
  }

  async #recover(thrown: Error | null): Promise<void> {
    const { body } = this.response;
    if (thrown) logFailure(this.#request, thrown, this.#exchange.aborted);
    await takeLooseDispatches(this.#mark)?.catch((failure: unknown) => logger.error('A forward or an include failed', failure));
    await body.hooks.pending;
    const withheld = body.hooks.failure;
    if (this.#exchange.aborted || this.#released) body.abandon();
    else if (!body.begun && (withheld || !body.released)) {
      await answerError(this.#application, this.#request, this.response, withheld ?? thrown);
    } else if (withheld || !body.isComplete) body.breakOff();
    await body.suspend();
    if (body.hooks.failure) this.#withhold();
    await this.#finish();
  }

  /** A hook failed for the error page too, so there is only the plain report left. */
  #withhold(): void {
    if (this.response.body.begun) return this.response.body.breakOff();
    withhold(this.response);
    writeReport(this.response, 500);
  }

  #finish(): Awaitable<void> {
    this.#scope.epilogue?.conclude(this.response.getStatus(), this.#application);
    if (this.#listenersTold === 0) return this.response.body.finish();
    const event = new ServletRequestEvent(this.#application, this.#request);
    const told = this.#application.listeners.request.slice(0, this.#listenersTold).reverse();
    return andThen(
      inTurn(told, (listener) => guarded(listener, () => listener.requestDestroyed?.(event))),
      () => this.response.body.finish(),
    );
  }

  #giveUp(failure: unknown): void {
    if (!this.#exchange.aborted) logger.error('A response could not be completed', failure);
    this.response.body.abandon();
    this.#exchange.abort();
  }

  #release(): Awaitable<void> {
    if (!this.#released) this.#request.releaseSession();
    this.#released = true;
    this.#scope.commitHooks = null;
    return this.#request.body?.dispose()?.catch((failure: unknown) => logger.warn('An upload could not be removed', failure));
  }
}

function reportSilence(filter: object): void {
  const level = reportedFilters.has(filter) ? 'debug' : 'warn';
  reportedFilters.add(filter);
  logger[level](() => `${describeFilter(filter)} neither answered the request nor called chain.doFilter, so it got an empty 200`);
}
