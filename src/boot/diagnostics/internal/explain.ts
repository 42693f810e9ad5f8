import { Refusal } from '../../../container/internal/Refusal.js';
import { Assert } from '../../../lang/Assert.js';
import { causesOf } from '../../../lang/internal/causesOf.js';
import { toMap } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { SecurityContextHolder } from '../../../security/core/context/SecurityContextHolder.js';
import { authoritiesOf } from '../../../security/diagnostics/internal/denials.js';
import { Deployment, targetOf } from '../../../security/diagnostics/internal/Deployment.js';
import { beanNameOf, matcherOf, showMatcherOf } from '../../../security/diagnostics/internal/names.js';
import { reachesOf } from '../../../security/diagnostics/internal/reach.js';
import type { UnsentRequest } from '../../../security/diagnostics/internal/UnsentExchange.js';
import { RequestRejectedException } from '../../../security/web/firewall/RequestRejectedException.js';
import { FilterChainProxy } from '../../../security/web/FilterChainProxy.js';
import type { SecurityFilterChain } from '../../../security/web/SecurityFilterChain.js';
import { matchesRequest } from '../../../security/web/util/matcher/internal/matching.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { pathWithinApplication } from '../../../web/pattern/internal/requestPath.js';
import type { ServletWebServerApplicationContext } from '../../web/server/ServletWebServerApplicationContext.js';
import type { ExplainOptions, RequestExplanation } from '../RequestExplanation.js';
import { callerOf } from './callerOf.js';
import { type Draft, judge, type Outcome } from './judge.js';
import type { Authentication } from '../../../security/core/Authentication.js';

export async function explain(
  context: ServletWebServerApplicationContext,
  method: string,
  path: string,
  options: ExplainOptions,
): Promise<RequestExplanation> {
  Assert.isTrue(/^[A-Z]+$/.test(method), `The method is a word in capitals, such as GET, but got "${method}"`);
  Assert.isTrue(
    path.startsWith('/'),
    `The path starts with a slash, and leaves out the host and context path, but got "${path}"`,
  );
  const caller = await callerOf(context, options);
  const { headers = {}, remoteAddress, secure } = options;
  const unsent = { method, target: path, headers: toMap(headers), remoteAddress, secure };
  const draft: Draft = { containerFilters: [], skippedChains: [], chain: null, rule: null, notes: [] };
  const deployment = new Deployment(context.getServletContainer());
  const outcome = await SecurityContextHolder.runAs(caller, () => follow(deployment, unsent, caller, draft)).catch(rejection);
  const { notes, ...steps } = draft;
  const who = caller && { name: caller.getName(), authorities: authoritiesOf(caller) };
  return { method, path, caller: who, ...steps, ...outcome, notes };
}

async function follow(
  deployment: Deployment,
  unsent: UnsentRequest,
  caller: Authentication | null,
  draft: Draft,
): Promise<Outcome> {
  const { request: raw, response } = deployment.imagine(unsent);
  if (unsent.method === 'TRACE' || unsent.method === 'CONNECT') throw new Refusal(405, `${unsent.method} is not served`);
  const filters = deployment.container.resolve(unsent.target.split('?', 1)[0] as string, DispatcherType.REQUEST)?.filters ?? [];
  draft.containerFilters = filters.map(({ name, filter }) => ({ name, type: describeType(targetOf(filter)) }));
  const proxy = filters.map(({ filter }) => targetOf(filter)).find((filter) => filter instanceof FilterChainProxy);
  if (!proxy) return { verdict: 'unsecured', reason: 'No FilterChainProxy is among the filters for this path.' };

  const request = proxy.getFirewall().getFirewalledRequest(raw);
  for (const [index, chain] of proxy.getFilterChains().entries()) {
    const heading = { number: index + 1, name: beanNameOf(chain), matcher: showMatcherOf(chain) };
    if (matchesRequest(chain, request)) {
      draft.chain = { ...heading, filters: chain.getFilters().map((filter) => describeType(targetOf(filter))) };
      return judge({ chain, request, response, caller }, draft);
    }
    draft.skippedChains.push({ ...heading, reason: whyNot(chain, request) });
  }
  return { verdict: 'unsecured', reason: 'No chain matches, so no security filter runs.' };
}

function whyNot(chain: SecurityFilterChain, request: HttpServletRequest): string {
  const reaches = reachesOf(matcherOf(chain));
  const methods = reaches
    .filter(({ paths }) => paths?.pattern.matches(pathWithinApplication(request)))
    .map(({ method }) => method);
  if (methods.length > 0) return `the path matches only with ${methods.join(' or ')}`;
  return reaches.every(({ paths }) => paths) ? 'the path differs' : 'its matcher declines';
}

function rejection(failure: unknown): Outcome {
  const cause = causesOf(failure).find((each) => each instanceof Refusal || each instanceof RequestRejectedException);
  if (!cause) throw failure;
  const reason =
    cause instanceof Refusal ? `The container refuses it. ${cause.message}.` : `The firewall refuses it. ${cause.message}`;
  return { verdict: 'rejected', reason };
}
