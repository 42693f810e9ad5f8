import type { Authentication } from '../../security/core/Authentication.js';
import type { MapLike } from '../../lang/MapLike.js';
import type { ServletWebServerApplicationContext } from '../web/server/ServletWebServerApplicationContext.js';
import { explain } from './internal/explain.js';

/** Who asks, and how. With no caller, the request is anonymous. */
export interface ExplainOptions {
  /** Without roles or authorities, this user is looked up in the UserDetailsService bean. */
  user?: string;
  /** Each gets the prefix `ROLE_`. */
  roles?: readonly string[];
  authorities?: readonly string[];
  /** In place of the three above. */
  authentication?: Authentication;
  /** The Host is `localhost` unless it is given. */
  headers?: MapLike<string>;
  /** 127.0.0.1 by default. */
  remoteAddress?: string;
  /** Whether it comes over HTTPS. */
  secure?: boolean;
}

/** What security does with a request, step by step. */
export interface RequestExplanation {
  readonly method: string;
  readonly path: string;
  /** Null when nobody is logged in. */
  readonly caller: { readonly name: string; readonly authorities: readonly string[] } | null;
  /** In order, by their registered names. */
  readonly containerFilters: readonly { readonly name: string; readonly type: string }[];
  /** The chains that were asked first, and did not match. Numbers start at 1. */
  readonly skippedChains: readonly {
    readonly number: number;
    readonly name: string | null;
    readonly matcher: string;
    readonly reason: string;
  }[];
  readonly chain: {
    readonly number: number;
    readonly name: string | null;
    readonly matcher: string;
    readonly filters: readonly string[];
  } | null;
  /** The rule that decides. */
  readonly rule: { readonly number: number; readonly matcher: string; readonly access: string } | null;
  /**
   * - `granted`: the chain lets it through.
   * - `unsecured`: no security filter sees it.
   * - `login-required`: denied, and sent to the entry point.
   * - `denied`: denied, and sent to the access-denied handler.
   * - `rejected`: the container or the firewall refuses it.
   * - `answered`: a filter answers before authorization, as for a login, a logout or a redirect.
   */
  readonly verdict: 'granted' | 'unsecured' | 'login-required' | 'denied' | 'rejected' | 'answered';
  readonly reason: string;
  /** What else bears on the answer, such as the need for a CSRF token. */
  readonly notes: readonly string[];
}

/**
 * Says what security would do with a request for a path within the application. It asks the real firewall, matchers and rules,
 * but runs no controller and none of the application's own filters, and it takes the caller as already logged in.
 *
 * @example
 * ```ts
 * const context = await SpringApplication.run(App, '--server.port=-1');
 * const { verdict } = await explainRequest(context, 'GET', '/admin/users', { roles: ['USER'] });
 * ```
 */
export function explainRequest(
  context: ServletWebServerApplicationContext,
  method: string,
  path: string,
  options: ExplainOptions = {},
): Promise<RequestExplanation> {
  return explain(context, method, path, options);
}
