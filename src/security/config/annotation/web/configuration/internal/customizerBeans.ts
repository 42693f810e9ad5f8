import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../lang/Assert.js';
import { isAssignable } from '../../../../../../lang/internal/interfaces.js';
import { Customizer } from '../../../../Customizer.js';
import { customize } from '../../../../internal/customize.js';
import { HttpSecurity } from '../../builders/HttpSecurity.js';
import { AbstractHttpConfigurer } from '../../configurers/AbstractHttpConfigurer.js';
import { AuthorizeHttpRequestsConfigurer } from '../../configurers/AuthorizeHttpRequestsConfigurer.js';

/** Applies the application's Customizer beans: first those of HttpSecurity itself, then those of its parts, each by `@Order`. */
export function applyCustomizerBeans(context: ApplicationContext, http: HttpSecurity): void {
  for (const [name, bean] of context.getBeansOfType(Customizer)) {
    Assert.state(
      bean.targetType !== undefined,
      `The bean "${name}" is a Customizer, but does not say of what, since type arguments do not exist at run time. Make it with Customizer.of(HttpSecurity, ...), or with the class that it adjusts.`,
    );
  }
  const beans = context.getBeanProvider<Customizer<unknown>>(Customizer).orderedStream();
  for (const bean of beans) if (bean.targetType === HttpSecurity) customize(http, bean);
  for (const bean of beans) {
    const type = bean.targetType;
    if (type === AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry) http.authorizeHttpRequests(bean);
    else if (type === HttpSecurity.RequestMatcherConfigurer) http.securityMatchers(bean);
    else if (type && isAssignable(AbstractHttpConfigurer, type)) {
      const configurer = type as new (context: ApplicationContext) => AbstractHttpConfigurer;
      customize(http.getConfigurer(configurer) ?? http.apply(new configurer(context)), bean);
    }
  }
}
