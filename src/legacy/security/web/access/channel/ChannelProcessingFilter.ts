import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { andThen, requireSync } from '../../../../../lang/internal/awaitables.js';
import { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import { ChainPosition } from '../../../../../security/web/internal/ChainPosition.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { ServletRequest } from '../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../../web/filter/GenericFilterBean.js';
import { describeAttributes, isSupported } from '../../../access/internal/isSupported.js';
import type { FilterInvocationSecurityMetadataSource } from '../intercept/FilterInvocationSecurityMetadataSource.js';
import type { ChannelDecisionManager } from './ChannelDecisionManager.js';

/**
 * Holds each request to the channel that its rule names, and ends it if the decision committed the response.
 * @deprecated Use HttpsRedirectFilter.
 */
@ChainPosition('ChannelProcessingFilter')
export class ChannelProcessingFilter extends GenericFilterBean {
  #manager: ChannelDecisionManager | null = null;
  #source: FilterInvocationSecurityMetadataSource | null = null;

  override afterPropertiesSet(): Awaitable<void> {
    const manager = this.getChannelDecisionManager();
    const source = this.getSecurityMetadataSource();
    const all = requireSync(source.getAllConfigAttributes(), source, 'getAllConfigAttributes') ?? [];
    const unknown = all.filter((attribute) => !isSupported(manager, attribute));
    Assert.isTrue(
      unknown.length === 0,
      () => `No ChannelProcessor supports ${describeAttributes(unknown)}. Correct them, or add a processor that does.`,
    );
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const invocation = new FilterInvocation(request, response, chain);
    return andThen(this.getSecurityMetadataSource().getAttributes(invocation), (attributes) => {
      if (attributes == null) return chain.doFilter(request, response);
      return andThen(this.getChannelDecisionManager().decide(invocation, attributes), () =>
        response.isCommitted() ? undefined : chain.doFilter(request, response),
      );
    });
  }

  setChannelDecisionManager(channelDecisionManager: ChannelDecisionManager): void {
    this.#manager = channelDecisionManager;
  }

  setSecurityMetadataSource(source: FilterInvocationSecurityMetadataSource): void {
    this.#source = source;
  }

  protected getChannelDecisionManager(): ChannelDecisionManager {
    Assert.notNull(this.#manager, 'This ChannelProcessingFilter has nothing to decide with. Call setChannelDecisionManager.');
    return this.#manager;
  }

  protected getSecurityMetadataSource(): FilterInvocationSecurityMetadataSource {
    Assert.notNull(this.#source, 'This ChannelProcessingFilter has no rules. Call setSecurityMetadataSource.');
    return this.#source;
  }
}
