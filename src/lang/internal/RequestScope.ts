import { AsyncLocalStorage, executionAsyncId } from 'node:async_hooks';

const storage = new AsyncLocalStorage<RequestScope>();
let servers = 0;

// A profile shows getStore to be slow, so the scope of the `run` that is on the stack is kept at hand. It counts only under
// the same async id: a callback that is bound to another request changes that.
let running: RequestScope | undefined;
let runningId = -1;
const stored = (): RequestScope | undefined =>
  running !== undefined && executionAsyncId() === runningId ? running : storage.getStore();

/** Something to be said of a request once its answer is settled. It never throws. */
export interface Epilogue {
  conclude(status: number, application: object): void;
}

/** What Java keeps in ThreadLocals: one mutable object for each request. Every slot belongs to the class named on it. */
export class RequestScope {
  /** SecurityContextHolder's. */
  securityContext: unknown = null;
  /** RequestContextHolder's. */
  requestAttributes: unknown = null;
  /** SessionRepositoryFilter's. */
  sessions: unknown = null;
  /** ChainLink's: the first filter that ended without passing the request on. The container clears it for each dispatch. */
  stoppedBy: object | null = null;
  /** RefusalLine's. The container concludes it. */
  epilogue: Epilogue | null = null;
  /** The container's: the ServletContext of the application that serves the request. */
  application: object | null = null;
  /** The container's: what runs before the response commits. Null once the request is over. */
  commitHooks: { add(hook: () => Promise<void> | undefined): void } | null = null;
  /** mustAwait's. */
  checks: Map<Promise<unknown>, string> | null = null;

  /** Marks a scope that a request led to, but that shares nothing with the request's own. */
  detached = false;

  get isOfRequest(): boolean {
    return this.application !== null || this.detached;
  }

  /** Slot by slot, since this runs for each response and a profile shows Object.assign to be slow. */
  copy(): RequestScope {
    const copy = new RequestScope();
    copy.securityContext = this.securityContext;
    copy.requestAttributes = this.requestAttributes;
    copy.sessions = this.sessions;
    copy.stoppedBy = this.stoppedBy;
    copy.epilogue = this.epilogue;
    copy.application = this.application;
    copy.commitHooks = this.commitHooks;
    copy.checks = this.checks;
    copy.detached = this.detached;
    return copy;
  }

  /** An empty scope, which counts as a request's if the caller's does. */
  static detach(ofRequest = stored()?.isOfRequest ?? false): RequestScope {
    const scope = new RequestScope();
    scope.detached = ofRequest;
    return scope;
  }

  /** Runs the action, and all that it awaits, in a scope of its own. */
  static run<T>(action: () => T, scope: RequestScope = new RequestScope()): T {
    const outer = running;
    const outerId = runningId;
    running = scope;
    runningId = executionAsyncId();
    try {
      return storage.run(scope, action);
    } finally {
      running = outer;
      runningId = outerId;
    }
  }

  /**
   * The caller's scope. Outside any, scripts and tests share one, as on Java's main thread. While a server runs there is
   * none: a callback that lost its request's scope must not leave its user where another could find it.
   */
  static current(): RequestScope | null {
    return stored() ?? (servers === 0 ? outside : null);
  }

  /** The scope that `run` made for the caller, if any. */
  static own(): RequestScope | null {
    return stored() ?? null;
  }

  /** Called by a server as it starts; it calls the result once it has stopped. */
  static serving(): () => void {
    let counted = true;
    servers++;
    return () => {
      if (counted) servers--;
      counted = false;
    };
  }
}

const outside = new RequestScope();
