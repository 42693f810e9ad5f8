import { Assert } from '../../../../lang/Assert.js';
import { guardOf } from '../../../../security/authorization/method/internal/guards.js';
import { ENFORCER_BEAN } from '../../../../security/authorization/method/internal/ruleDecorator.js';
import { AnnotationConfigWebApplicationContext } from '../../../../web/context/support/AnnotationConfigWebApplicationContext.js';
import type { HandlerMethodArgumentResolver } from '../../../../web/method/support/HandlerMethodArgumentResolver.js';
import type { HandlerInterceptor } from '../../../../web/mvc/HandlerInterceptor.js';
import { EnableWebMvc } from '../../../../web/mvc/config/annotation/EnableWebMvc.js';
import { WebMvcConfigurer } from '../../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { withoutMethodSecurity } from '../../../security/WithoutMethodSecurity.js';
import { DefaultMockMvcBuilder } from './DefaultMockMvcBuilder.js';

@EnableWebMvc
class StandaloneConfiguration {}

/** Builds a MockMvc for controllers that the test made, with no application. As in Spring, their method rules are ignored. */
export class StandaloneMockMvcBuilder extends DefaultMockMvcBuilder {
  readonly #context: AnnotationConfigWebApplicationContext;
  #count = 0;

  constructor(...controllers: object[]) {
    const context = new AnnotationConfigWebApplicationContext();
    super(context);
    this.#context = context;
    context.register(StandaloneConfiguration);
    // Tells the start-up check that the rules are off on purpose.
    context.getBeanFactory().registerSingleton(ENFORCER_BEAN, {});
    this.#add(controllers);
  }

  setControllerAdvice(...advice: object[]): this {
    return this.#add(advice);
  }

  setCustomArgumentResolvers(...resolvers: HandlerMethodArgumentResolver[]): this {
    return this.#configure({ addArgumentResolvers: (all) => void all.push(...resolvers) });
  }

  addInterceptors(...interceptors: HandlerInterceptor[]): this {
    return this.#configure({ addInterceptors: (registry) => interceptors.forEach((each) => registry.addInterceptor(each)) });
  }

  #configure(configurer: WebMvcConfigurer): this {
    return this.#add([Object.assign(Object.create(WebMvcConfigurer.prototype) as object, configurer)]);
  }

  #add(beans: readonly object[]): this {
    for (const bean of beans) {
      Assert.isTrue(typeof bean === 'object', 'standaloneSetup takes instances, not classes');
      if (!guardOf(bean)) withoutMethodSecurity(bean);
      this.#context.getBeanFactory().registerSingleton(`standalone#${this.#count++}`, bean);
    }
    return this;
  }
}
