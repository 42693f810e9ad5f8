import type { SecurityContextHolderStrategy } from '../../../../core/context/SecurityContextHolderStrategy.js';
import type { DefaultSecurityFilterChain } from '../../../../web/DefaultSecurityFilterChain.js';
import type { PathPatternRequestMatcher } from '../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { holderStrategyOf, matcherBuilderOf } from '../../../internal/beans.js';
import type { PostProcessing } from '../../../internal/postProcessWith.js';
import { SecurityConfigurerAdapter } from '../../SecurityConfigurerAdapter.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';

/** The base of HttpSecurity's configurers, and of yours. `T` is the subclass itself. */
export abstract class AbstractHttpConfigurer<
  T = unknown,
  B extends HttpSecurityBuilder = HttpSecurity,
> extends SecurityConfigurerAdapter<DefaultSecurityFilterChain, B> {
  /** Takes this configurer out of its builder. */
  disable(): B {
    this.getBuilder().removeConfigurer(this.constructor);
    return this.getBuilder();
  }

  withObjectPostProcessor<P>(objectPostProcessor: PostProcessing<P>): T {
    this.addObjectPostProcessor(objectPostProcessor);
    return this as unknown as T;
  }

  /** The bean of that type, or else the holder's own. */
  protected getSecurityContextHolderStrategy(): SecurityContextHolderStrategy {
    return holderStrategyOf(this.getBuilder());
  }

  /** The shared object or bean of that type, or else the default. */
  protected getRequestMatcherBuilder(): PathPatternRequestMatcher.Builder {
    return matcherBuilderOf(this.getBuilder());
  }
}
