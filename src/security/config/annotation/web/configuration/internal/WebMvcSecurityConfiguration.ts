import { Configuration } from '../../../../../../context/annotation/Configuration.js';
import { Implements } from '../../../../../../lang/Implements.js';
import type { HandlerMethodArgumentResolver } from '../../../../../../web/method/support/HandlerMethodArgumentResolver.js';
import { WebMvcConfigurer } from '../../../../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { CsrfToken } from '../../../../../web/csrf/CsrfToken.js';
import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../../context/ApplicationContextAware.js';
import { securityArgumentResolvers } from '../../../../../core/annotation/internal/securityArgumentResolvers.js';
import { holderStrategyOf } from '../../../../internal/beans.js';

/** Lets controllers take security's objects as arguments. */
@Configuration
@Implements(WebMvcConfigurer, ApplicationContextAware)
export class WebMvcSecurityConfiguration implements WebMvcConfigurer, ApplicationContextAware {
  #context: ApplicationContext | null = null;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    resolvers.push(...securityArgumentResolvers(this.#context, holderStrategyOf(this.#context)));
    resolvers.push({
      supportsParameter: (parameter) => parameter.getParameterType() === CsrfToken,
      resolveArgument: (_parameter, _container, webRequest) => webRequest.getNativeRequest().getAttribute(CsrfToken.name),
    });
  }
}
