import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import type { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { AbstractHttpConfigurer } from '../../../../../../security/config/annotation/web/configurers/AbstractHttpConfigurer.js';
import { withShared } from '../../../../../../security/config/annotation/web/configurers/internal/shared.js';
import type { HttpSecurityBuilder } from '../../../../../../security/config/annotation/web/HttpSecurityBuilder.js';
import type { PostProcessing } from '../../../../../../security/config/internal/postProcessWith.js';
import { PortMapper } from '../../../../../../security/web/PortMapper.js';
import { RedirectStrategy } from '../../../../../../security/web/RedirectStrategy.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import type { AbstractRetryEntryPoint } from '../../../../web/access/channel/AbstractRetryEntryPoint.js';
import { ChannelDecisionManagerImpl } from '../../../../web/access/channel/ChannelDecisionManagerImpl.js';
import { ChannelProcessingFilter } from '../../../../web/access/channel/ChannelProcessingFilter.js';
import type { ChannelProcessor } from '../../../../web/access/channel/ChannelProcessor.js';
import { InsecureChannelProcessor } from '../../../../web/access/channel/InsecureChannelProcessor.js';
import type { KeywordChannelProcessor } from '../../../../web/access/channel/internal/KeywordChannelProcessor.js';
import { RetryWithHttpEntryPoint } from '../../../../web/access/channel/RetryWithHttpEntryPoint.js';
import { RetryWithHttpsEntryPoint } from '../../../../web/access/channel/RetryWithHttpsEntryPoint.js';
import { SecureChannelProcessor } from '../../../../web/access/channel/SecureChannelProcessor.js';
import { DefaultFilterInvocationSecurityMetadataSource } from '../../../../web/access/intercept/DefaultFilterInvocationSecurityMetadataSource.js';
import { limitToServlet, mvcMatchersOf, type PatternArguments } from '../internal/matchers.js';
import { AbstractConfigAttributeRequestMatcherRegistry } from './AbstractConfigAttributeRequestMatcherRegistry.js';

/**
 * Adds a ChannelProcessingFilter with the rules given to `http.requiresChannel`.
 * @deprecated Use HttpsRedirectConfigurer.
 */
export class ChannelSecurityConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  ChannelSecurityConfigurer<H>,
  H
> {
  /** @internal */
  readonly settings: { processors?: readonly ChannelProcessor[]; redirectStrategy?: RedirectStrategy } = {};
  readonly #registry: ChannelSecurityConfigurer.ChannelRequestMatcherRegistry<H>;

  constructor(context: ApplicationContext | null) {
    super();
    this.#registry = new ChannelSecurityConfigurer.ChannelRequestMatcherRegistry(this, context);
  }

  getRegistry(): ChannelSecurityConfigurer.ChannelRequestMatcherRegistry<H> {
    return this.#registry;
  }

  override configure(http: H): void {
    const manager = new ChannelDecisionManagerImpl();
    manager.setChannelProcessors(
      this.settings.processors ?? [
        this.#redirecting(http, new InsecureChannelProcessor(), new RetryWithHttpEntryPoint()),
        this.#redirecting(http, new SecureChannelProcessor(), new RetryWithHttpsEntryPoint()),
      ],
    );
    const filter = new ChannelProcessingFilter();
    filter.setChannelDecisionManager(this.postProcess(manager));
    filter.setSecurityMetadataSource(new DefaultFilterInvocationSecurityMetadataSource(this.#registry.createRequestMap()));
    http.addFilter(this.postProcess(filter));
  }

  #redirecting(http: H, processor: KeywordChannelProcessor, entryPoint: AbstractRetryEntryPoint): ChannelProcessor {
    withShared(http, PortMapper, (ports) => entryPoint.setPortMapper(ports));
    if (this.settings.redirectStrategy) entryPoint.setRedirectStrategy(this.settings.redirectStrategy);
    processor.setEntryPoint(entryPoint);
    return this.postProcess(processor);
  }
}

export namespace ChannelSecurityConfigurer {
  /** Takes rules in order: first the requests, then their channel. */
  export class ChannelRequestMatcherRegistry<
    H extends HttpSecurityBuilder = HttpSecurity,
  > extends AbstractConfigAttributeRequestMatcherRegistry<RequiresChannelUrl<H>> {
    readonly #configurer: ChannelSecurityConfigurer<H>;

    /** @internal */
    constructor(configurer: ChannelSecurityConfigurer<H>, context: ApplicationContext | null) {
      super();
      this.setApplicationContext(context);
      this.#configurer = configurer;
    }

    override mvcMatchers(...patterns: PatternArguments): MvcMatchersRequiresChannelUrl<H> {
      const matchers = mvcMatchersOf(patterns);
      this.requestMatchers(...matchers);
      return new MvcMatchersRequiresChannelUrl(this, matchers);
    }

    withObjectPostProcessor<P>(objectPostProcessor: PostProcessing<P>): this {
      this.#configurer.addObjectPostProcessor(objectPostProcessor);
      return this;
    }

    /** Replaces the secure and insecure processors. */
    channelProcessors(channelProcessors: readonly ChannelProcessor[]): this {
      this.#configurer.settings.processors = channelProcessors;
      return this;
    }

    /** For the default processors. */
    redirectStrategy(redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'>): this {
      this.#configurer.settings.redirectStrategy = RedirectStrategy.of(redirectStrategy);
      return this;
    }

    and(): H {
      return this.#configurer.and();
    }

    protected chainRequestMatchersInternal(requestMatchers: RequestMatcher[]): RequiresChannelUrl<H> {
      return new RequiresChannelUrl(this, requestMatchers);
    }
  }

  /** Says which channel the requests that were just named must use. */
  export class RequiresChannelUrl<H extends HttpSecurityBuilder = HttpSecurity> {
    protected requestMatchers: RequestMatcher[];
    readonly #registry: ChannelRequestMatcherRegistry<H>;

    /** @internal */
    constructor(registry: ChannelRequestMatcherRegistry<H>, requestMatchers: RequestMatcher[]) {
      this.#registry = registry;
      this.requestMatchers = requestMatchers;
    }

    requiresSecure(): ChannelRequestMatcherRegistry<H> {
      return this.requires('REQUIRES_SECURE_CHANNEL');
    }

    requiresInsecure(): ChannelRequestMatcherRegistry<H> {
      return this.requires('REQUIRES_INSECURE_CHANNEL');
    }

    /** An attribute that some ChannelProcessor supports, or `ANY_CHANNEL`. */
    requires(attribute: string): ChannelRequestMatcherRegistry<H> {
      return this.#registry.addMappings(this.requestMatchers, attribute);
    }
  }

  /** What follows `mvcMatchers`. */
  export class MvcMatchersRequiresChannelUrl<H extends HttpSecurityBuilder = HttpSecurity> extends RequiresChannelUrl<H> {
    /** Limits the patterns to requests with this servlet path. */
    servletPath(servletPath: string): RequiresChannelUrl<H> {
      limitToServlet(this.requestMatchers, servletPath);
      return this;
    }
  }
}
