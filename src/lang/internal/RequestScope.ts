import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage<RequestScope>();
let servers = 0;

/** What Java keeps in ThreadLocals: one mutable object for each request. Every slot belongs to the class named on it. */
export class RequestScope {
  /** SecurityContextHolder's. */
  securityContext: unknown = null;
  /** RequestContextHolder's. */
  requestAttributes: unknown = null;
  /** ChainLink's: the first filter that ended without passing the request on. The container clears it for each dispatch. */
  stoppedBy: object | null = null;

  /** Runs the action, and all that it awaits, in a scope of its own. */
  static run<T>(action: () => T, scope: RequestScope = new RequestScope()): T {
    return storage.run(scope, action);
  }

  /**
   * The caller's scope. Outside any, scripts and tests share one, as on Java's main thread. While a server runs there is
   * none: a callback that lost its request's scope must not leave its user where another could find it.
   */
  static current(): RequestScope | null {
    return storage.getStore() ?? (servers === 0 ? outside : null);
  }

  /** The scope that `run` made for the caller, if any. */
  static own(): RequestScope | null {
    return storage.getStore() ?? null;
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
