import { InitializingBean } from '../../../../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { describeType } from '../../../../../../lang/internal/interfaces.js';
import type { FilterInvocation } from '../../../../../../security/web/FilterInvocation.js';
import type { ConfigAttribute } from '../../../../access/ConfigAttribute.js';
import { isSupported } from '../../../../access/internal/isSupported.js';
import { ChannelEntryPoint } from '../ChannelEntryPoint.js';
import { ChannelProcessor } from '../ChannelProcessor.js';

/** Sends a request to an entry point when its rule has a keyword and its channel is of the other kind. */
@Implements(ChannelProcessor, InitializingBean)
export abstract class KeywordChannelProcessor implements ChannelProcessor, InitializingBean {
  readonly #wantsSecure: boolean;
  #entryPoint: ChannelEntryPoint;

  protected constructor(wantsSecure: boolean, entryPoint: ChannelEntryPoint) {
    this.#wantsSecure = wantsSecure;
    this.#entryPoint = entryPoint;
  }

  afterPropertiesSet(): Awaitable<void> {
    Assert.hasLength(this.keyword(), () => `The keyword of ${describeType(this)} must not be empty`);
  }

  decide(invocation: FilterInvocation, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    const request = invocation.getHttpRequest();
    if (request.isSecure() !== this.#wantsSecure && attributes.some((attribute) => isSupported(this, attribute)))
      return this.#entryPoint.commence(request, invocation.getResponse());
  }

  supports(attribute: ConfigAttribute | null): boolean {
    return attribute?.getAttribute() === this.keyword();
  }

  getEntryPoint(): ChannelEntryPoint {
    return this.#entryPoint;
  }

  setEntryPoint(entryPoint: Lambda<ChannelEntryPoint, 'commence'>): void {
    this.#entryPoint = ChannelEntryPoint.of(entryPoint);
  }

  /** @internal */
  protected abstract keyword(): string;
}
