import { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { Class } from '../../../lang/Class.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { PathPatternRequestMatcher } from '../../web/servlet/util/matcher/PathPatternRequestMatcher.js';

type Source = { getSharedObject<C>(type: Class<C>): C | null } | ApplicationContext | null;

/** The context that a builder belongs to. One made by hand may have none. */
export function contextOf(source: Source): ApplicationContext | null {
  return source !== null && 'getSharedObject' in source ? source.getSharedObject(ApplicationContext) : source;
}

/** The only bean of the type, or the primary one among several; otherwise null. */
export function uniqueBean<T>(source: Source, type: Class<T>): T | null {
  return contextOf(source)?.getBeanProvider(type).getIfUnique() ?? null;
}

/** The bean of the type, or null without one. Several with no primary are an error. */
export function optionalBean<T>(source: Source, type: Class<T>): T | null {
  return contextOf(source)?.getBeanProvider(type).getIfAvailable() ?? null;
}

export function holderStrategyOf(source: Source): SecurityContextHolderStrategy {
  return uniqueBean(source, SecurityContextHolderStrategy) ?? SecurityContextHolder.getContextHolderStrategy();
}

/** What turns the patterns given to the builders into matchers. */
export function matcherBuilderOf(source: Source): PathPatternRequestMatcher.Builder {
  const shared =
    source !== null && 'getSharedObject' in source ? source.getSharedObject(PathPatternRequestMatcher.Builder) : null;
  return shared ?? uniqueBean(source, PathPatternRequestMatcher.Builder) ?? PathPatternRequestMatcher.withDefaults();
}
