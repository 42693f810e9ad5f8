import { Bean } from '../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { ObjectPostProcessorConfiguration } from '../../configuration/ObjectPostProcessorConfiguration.js';
import { Import } from '../../../../../context/annotation/Import.js';
import { Primary } from '../../../../../context/annotation/Primary.js';
import { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../context/ApplicationContextAware.js';
import { BeanCurrentlyInCreationException } from '../../../../../context/beans/factory/BeanExceptions.js';
import { BeanFactoryUtils } from '../../../../../context/beans/factory/BeanFactoryUtils.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Supplier } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { causesOf } from '../../../../../lang/internal/causesOf.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { ObjectPostProcessor } from '../../../ObjectPostProcessor.js';
import { AuthenticationManagerBuilder } from '../builders/AuthenticationManagerBuilder.js';
import { BeanProvidersConfigurer } from '../internal/BeanProvidersConfigurer.js';
import { configuresAuthentication } from '../internal/configuringClasses.js';
import { newAuthenticationManagerBuilder } from '../internal/contextBuilders.js';
import { GlobalAuthenticationConfigurerAdapter } from './GlobalAuthenticationConfigurerAdapter.js';

/** Builds the global AuthenticationManager, the parent of each chain's own. */
@Configuration
@Import(ObjectPostProcessorConfiguration)
@Implements(ApplicationContextAware)
export class AuthenticationConfiguration implements ApplicationContextAware {
  #context: ApplicationContext | null = null;
  #started = false;
  #built: { manager: AuthenticationManager | null } | null = null;

  setApplicationContext(applicationContext: ApplicationContext): void {
    this.#context = applicationContext;
  }

  @Bean({ type: AuthenticationManagerBuilder, parameters: [ObjectPostProcessor, ApplicationContext] })
  authenticationManagerBuilder(postProcessor: ObjectPostProcessor, context: ApplicationContext): AuthenticationManagerBuilder {
    return newAuthenticationManagerBuilder(postProcessor, context);
  }

  /**
   * The first of these that exists: what the global builder was given, the one AuthenticationProvider bean, the one
   * UserDetailsService bean, an AuthenticationManager bean. Null if there is none.
   */
  getAuthenticationManager(): AuthenticationManager | null {
    if (this.#built) return this.#built.manager;
    // A bean that the manager needs may itself ask for the manager.
    if (this.#started) return deferredManager(() => this.#built?.manager ?? null);
    const context = this.#context;
    Assert.state(context !== null, 'AuthenticationConfiguration works only as a bean. Inject it, rather than constructing it.');
    const builder = context.getBean(AuthenticationManagerBuilder);
    this.#started = true;
    createConfiguringBeans(context);
    for (const configurer of context.getBeanProvider(GlobalAuthenticationConfigurerAdapter).orderedStream())
      builder.apply(configurer);
    builder.apply(new BeanProvidersConfigurer(context));
    this.#built = { manager: builder.build() ?? managerBeanOf(context) };
    return this.#built.manager;
  }
}

/** These may configure the global builder in an `@Autowired` method, so they must exist before it is built. */
function createConfiguringBeans(context: ApplicationContext): void {
  for (const name of context.getBeanDefinitionNames()) {
    if (!configuresAuthentication(context.getType(name, false))) continue;
    try {
      context.getBean(name);
    } catch (failure) {
      if (!causesOf(failure).some((cause) => cause instanceof BeanCurrentlyInCreationException)) throw failure;
    }
  }
}

function managerBeanOf(context: ApplicationContext): AuthenticationManager | null {
  const names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, AuthenticationManager);
  if (names.length === 0) return null;
  Assert.isTrue(
    names.length === 1 || names.filter((name) => context.findAnnotationOnBean(name, Primary)).length === 1,
    `There are several AuthenticationManager beans (${names.join(', ')}). Mark exactly one with @Primary.`,
  );
  return deferredManager(() => context.getBean(AuthenticationManager));
}

function deferredManager(find: Supplier<AuthenticationManager | null>): AuthenticationManager {
  let target: AuthenticationManager | null = null;
  const deferred: AuthenticationManager = AuthenticationManager.of((authentication) => {
    target ??= find();
    Assert.state(
      target !== null && target !== deferred,
      'The global AuthenticationManager has no users to check. Declare one UserDetailsService or AuthenticationProvider bean.',
    );
    return target.authenticate(authentication);
  });
  return deferred;
}
