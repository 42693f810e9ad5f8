// Pairs each MVC route with the rules that guard it.
import { describe } from '../../../security/authorization/internal/results.js';
import { Deployment } from '../../../security/diagnostics/internal/Deployment.js';
import { matcherOf, showChain, showMatcher } from '../../../security/diagnostics/internal/names.js';
import {
  covers,
  mayOverlap,
  pathsOf,
  type Reach,
  reachesOf,
  samplePathOf,
} from '../../../security/diagnostics/internal/reach.js';
import { quietly } from '../../../security/diagnostics/internal/RefusalLine.js';
import { admitsAnonymous, rulesOf, surelyMatches } from '../../../security/diagnostics/internal/rules.js';
import type { SecurityFilterChain } from '../../../security/web/SecurityFilterChain.js';
import { DispatcherTypeRequestMatcher } from '../../../security/web/util/matcher/DispatcherTypeRequestMatcher.js';
import type { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { RequestMappingHandlerMapping } from '../../../web/mvc/method/RequestMappingHandlerMapping.js';
import type { ServletWebServerApplicationContext } from '../../web/server/ServletWebServerApplicationContext.js';

export interface Guard {
  readonly chain: string | null;
  /** What it applies to, or null for whatever is left. */
  readonly matcher: string | null;
  readonly access: string;
  /** Whether it lets in a caller without a login; null when that depends on the request. */
  readonly open: boolean | null;
}

export interface GuardedRoute {
  /** Null for any. */
  readonly method: string | null;
  readonly path: string;
  readonly handler: string;
  readonly open: 'yes' | 'partly' | 'no' | 'unknown';
  /** In order. All but the last may apply to only some of the route's requests. */
  readonly guards: readonly Guard[];
}

export function guardedRoutes(context: ServletWebServerApplicationContext): GuardedRoute[] {
  const deployment = new Deployment(context.getServletContainer());
  const servlet = deployment.container.getServletContext().getServletRegistration('dispatcherServlet');
  const prefix = [...(servlet?.getMappings() ?? [])].find((mapping) => mapping.endsWith('/*'))?.slice(0, -2) ?? '';
  const known = new Map<RequestMatcher | null, Reach[]>();
  const routes = context
    .getBeanProvider(RequestMappingHandlerMapping)
    .stream()
    .flatMap((mapping) => mapping.getRoutes());
  return routes
    .flatMap(({ patterns, methods, handler }) =>
      [...new Set(patterns.map((pattern) => prefix + pattern.getPatternString() || '/'))].flatMap((path) =>
        (methods.length > 0 ? methods : [null]).map((method) => {
          const guards = new RouteGuards(deployment, known, method, path).list();
          return { method, path, handler: handler.toString(), open: opennessOf(guards), guards };
        }),
      ),
    )
    .sort((left, right) => Number(left.path > right.path) - Number(left.path < right.path));
}

function opennessOf(guards: readonly Guard[]): GuardedRoute['open'] {
  if (guards.every(({ open }) => open)) return 'yes';
  if (guards.some(({ open }) => open)) return 'partly';
  return guards.some(({ open }) => open === null) ? 'unknown' : 'no';
}

class RouteGuards {
  readonly #known: Map<RequestMatcher | null, Reach[]>;
  readonly #route: Reach;
  readonly #chains: readonly SecurityFilterChain[];
  readonly #sample: HttpServletRequest | null;
  readonly #single: boolean;

  constructor(deployment: Deployment, known: Map<RequestMatcher | null, Reach[]>, method: string | null, path: string) {
    // Under a servlet's prefix, a leading ** is in the middle, where no pattern can have it.
    const paths = quietly(() => pathsOf(path)) ?? pathsOf(path.replace(/\/(\*\*|\{\*).*/, '/**'));
    const target = samplePathOf(paths);
    this.#known = known;
    this.#route = { matcher: null, method, paths };
    this.#chains = deployment.proxyFor(target, DispatcherType.REQUEST)?.getFilterChains() ?? [];
    this.#sample = quietly(() => deployment.imagine({ method: method ?? 'GET', target }).request);
    this.#single = method !== null && !paths.pattern.hasPatternSyntax();
  }

  list(): Guard[] {
    const chains = this.#applying(this.#chains, matcherOf);
    const guards = chains.items.flatMap((chain) => this.#guardsIn(chain));
    return chains.complete ? guards : [...guards, { chain: null, matcher: null, access: 'no chain matches', open: true }];
  }

  #guardsIn(chain: SecurityFilterChain): Guard[] {
    const name = showChain(chain, this.#chains.indexOf(chain));
    const rules = rulesOf(chain);
    if (rules === null) {
      const [matcher, access] = [matcherOf(chain), chain.getFilters().length === 0 ? 'ignored' : 'no rules'];
      return [{ chain: name, matcher: matcher && showMatcher(matcher), access, open: true }];
    }
    const { items, complete } = this.#applying(rules, (rule) => rule.getRequestMatcher());
    const guards = items.map((rule) => ({
      chain: name,
      matcher: showMatcher(rule.getRequestMatcher()),
      access: describe(rule.getEntry()),
      open: admitsAnonymous(rule, chain),
    }));
    return complete ? guards : [...guards, { chain: name, matcher: null, access: 'denied: no rule covers it', open: false }];
  }

  /** Those that may take a request of the route, up to the first that takes all. */
  #applying<T>(all: readonly T[], matcherIn: (item: T) => RequestMatcher | null): { items: T[]; complete: boolean } {
    const items: T[] = [];
    const taken: Reach[] = [];
    for (const item of all) {
      const matcher = matcherIn(item);
      if (!this.#known.has(matcher)) this.#known.set(matcher, reachesOf(matcher));
      const reaches = (this.#known.get(matcher) as Reach[]).filter(
        (reach) => this.#share(reach) !== 'none' && !taken.some((earlier) => covers(earlier, reach)),
      );
      if (reaches.length > 0) items.push(item);
      if (reaches.some((reach) => this.#share(reach) === 'all')) return { items, complete: true };
      taken.push(...reaches);
    }
    return { items, complete: false };
  }

  #share(reach: Reach): 'all' | 'some' | 'none' {
    if (reach.paths) return !mayOverlap(reach, this.#route) ? 'none' : covers(reach, this.#route) ? 'all' : 'some';
    const matches = this.#sample && surelyMatches(reach.matcher, this.#sample);
    const byDispatch =
      reach.matcher instanceof DispatcherTypeRequestMatcher && (this.#route.method !== null || !/,/.test(String(reach.matcher)));
    if (matches === null || !(this.#single || byDispatch)) return 'some';
    return matches ? 'all' : 'none';
  }
}
