import { InitializingBean } from '../../../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Implements } from '../../../../../lang/Implements.js';
import { inTurn } from '../../../../../lang/internal/awaitables.js';
import { describeType, hasMethodsOf } from '../../../../../lang/internal/interfaces.js';
import type { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';
import { isSupported } from '../../../access/internal/isSupported.js';
import { ChannelDecisionManager } from './ChannelDecisionManager.js';
import { ChannelProcessor } from './ChannelProcessor.js';

/**
 * Asks its processors in turn, until one commits the response. `ANY_CHANNEL` skips them all.
 * @deprecated Use HttpsRedirectFilter with a RequestMatcher.
 */
@Implements(ChannelDecisionManager, InitializingBean)
export class ChannelDecisionManagerImpl implements ChannelDecisionManager, InitializingBean {
  static readonly ANY_CHANNEL = 'ANY_CHANNEL';
  #processors: ChannelProcessor[] = [];

  afterPropertiesSet(): Awaitable<void> {
    Assert.notEmpty(this.#processors, 'A ChannelDecisionManagerImpl needs processors. Call setChannelProcessors.');
  }

  decide(invocation: FilterInvocation, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    if (attributes.some(isAnyChannel)) return;
    return inTurn(this.#processors, (processor) =>
      invocation.getResponse().isCommitted() ? undefined : processor.decide(invocation, attributes),
    );
  }

  supports(attribute: ConfigAttribute): boolean {
    return isAnyChannel(attribute) || this.#processors.some((processor) => isSupported(processor, attribute));
  }

  setChannelProcessors(channelProcessors: readonly ChannelProcessor[]): void {
    Assert.notEmpty(channelProcessors, 'setChannelProcessors needs at least one processor');
    for (const processor of channelProcessors) {
      Assert.isTrue(
        hasMethodsOf(ChannelProcessor, processor),
        () => `A ChannelProcessor has decide() and supports(), but got ${describeType(processor)}`,
      );
    }
    this.#processors = [...channelProcessors];
  }

  protected getChannelProcessors(): ChannelProcessor[] {
    return this.#processors;
  }
}

const isAnyChannel = (attribute: ConfigAttribute): boolean => attribute.getAttribute() === ChannelDecisionManagerImpl.ANY_CHANNEL;
