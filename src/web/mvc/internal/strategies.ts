import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { DataSize } from '../../../context/util/DataSize.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { HandlerMethodArgumentResolver } from '../../method/support/HandlerMethodArgumentResolver.js';
import { HandlerExceptionResolver } from '../HandlerExceptionResolver.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { ViewResolver } from '../ViewResolver.js';
import { RequestMappingHandlerMapping } from '../method/RequestMappingHandlerMapping.js';
import { AnnotatedExceptionResolver } from '../method/internal/AnnotatedExceptionResolver.js';
import type { BindingSettings } from '../method/internal/Call.js';
import { HandlerInvoker } from '../method/internal/HandlerInvoker.js';
import { adviceIn } from '../method/internal/beans.js';
import type { Strategies } from './Dispatch.js';
import { Views } from './Views.js';
import { defaultResolver, statusResolver } from './exceptionResolvers.js';

export function orderedBeans<T>(context: ApplicationContext, type: Class<T>): T[] {
  return [...context.getBeanProvider(type).orderedStream()];
}

export function bindingSettings(
  context: ApplicationContext,
  resolvers: readonly HandlerMethodArgumentResolver[],
): BindingSettings {
  const environment = context.getEnvironment();
  const size = environment.getProperty('vernal.mvc.max-body-size', DataSize, DataSize.ofMegabytes(10)).toBytes();
  const maxJsonDepth = environment.getProperty('vernal.mvc.max-json-depth', Number, 500);
  Assert.isTrue(maxJsonDepth >= 1 && maxJsonDepth <= 1000, 'vernal.mvc.max-json-depth must be from 1 to 1000');
  return { resolvers, maxBodySize: size < 0 ? Infinity : size, maxJsonDepth };
}

/** The context's beans; and for each kind that it lacks, as without `@EnableWebMvc`, a default. */
export function strategiesOf(context: ApplicationContext): Strategies {
  const mappings = orderedBeans(context, HandlerMapping);
  if (mappings.length === 0) {
    const mapping = new RequestMappingHandlerMapping();
    mapping.setApplicationContext(context);
    mapping.afterPropertiesSet();
    mappings.push(mapping);
  }
  const invoker = orderedBeans(context, HandlerInvoker)[0] ?? new HandlerInvoker(bindingSettings(context, []), adviceIn(context));
  const exceptionResolvers = orderedBeans(context, HandlerExceptionResolver);
  if (exceptionResolvers.length === 0) {
    exceptionResolvers.push(new AnnotatedExceptionResolver(invoker.settings, adviceIn(context)), statusResolver, defaultResolver);
  }
  const views = orderedBeans(context, Views)[0] ?? new Views(orderedBeans(context, ViewResolver), context);
  return { mappings, invoker, exceptionResolvers, views };
}
