import { Bean } from '../../../context/annotation/Bean.js';
import { Configuration } from '../../../context/annotation/Configuration.js';
import { Import } from '../../../context/annotation/Import.js';
import { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { Annotation } from '../../../context/core/annotation/Annotation.js';
import { decorateSite, defineAnnotation } from '../../../context/internal/annotations.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { SpringHttpSessionConfiguration } from '../annotation/web/http/SpringHttpSessionConfiguration.js';

/** An @Enable decorator that declares the bean `sessionRepository`, made from the bean of type `source`, and the filter. */
export function defineStoreAnnotation<A extends object, D>(
  name: string,
  type: Class,
  source: Class<D>,
  create: (source: D, settings: A, context: ApplicationContext) => Awaitable<object>,
): Annotation<A> {
  return defineAnnotation<A>(name, {
    onUse(site, settings) {
      @Configuration
      class SessionStoreConfiguration {
        @Bean({ type, parameters: [source, ApplicationContext] })
        async sessionRepository(from: D, context: ApplicationContext): Promise<object> {
          return await create(from, settings, context);
        }
      }
      decorateSite(site, Import(SessionStoreConfiguration, SpringHttpSessionConfiguration));
    },
  });
}
