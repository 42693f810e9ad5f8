import { Configuration } from '../../../../../../context/annotation/Configuration.js';
import { Implements } from '../../../../../../lang/Implements.js';
import type { HandlerMethodArgumentResolver } from '../../../../../../web/method/support/HandlerMethodArgumentResolver.js';
import { WebMvcConfigurer } from '../../../../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { CsrfToken } from '../../../../../web/csrf/CsrfToken.js';

/** Lets controllers take security's objects as arguments. */
@Configuration
@Implements(WebMvcConfigurer)
export class WebMvcSecurityConfiguration implements WebMvcConfigurer {
  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    resolvers.push({
      supportsParameter: (parameter) => parameter.getParameterType() === CsrfToken,
      resolveArgument: (_parameter, _container, webRequest) => webRequest.getNativeRequest().getAttribute(CsrfToken.name),
    });
  }
}
