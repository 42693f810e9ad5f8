import { Configuration } from '../../../../../context/annotation/Configuration.js';
import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../context/ApplicationContextAware.js';
import { BeanDefinitionBuilder } from '../../../../../context/beans/factory/support/BeanDefinitionBuilder.js';
import type { BeanDefinitionRegistry } from '../../../../../context/beans/factory/support/BeanDefinitionRegistry.js';
import { BeanDefinitionRegistryPostProcessor } from '../../../../../context/beans/factory/support/BeanDefinitionRegistryPostProcessor.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Class } from '../../../../../lang/Class.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { HandlerMethodArgumentResolver } from '../../../../../web/method/support/HandlerMethodArgumentResolver.js';
import { WebMvcConfigurer } from '../../../../../web/mvc/config/annotation/WebMvcConfigurer.js';
import { AuthorizationCodeOAuth2AuthorizedClientProvider } from '../../../../oauth2/client/AuthorizationCodeOAuth2AuthorizedClientProvider.js';
import { ClientCredentialsOAuth2AuthorizedClientProvider } from '../../../../oauth2/client/ClientCredentialsOAuth2AuthorizedClientProvider.js';
import { DelegatingOAuth2AuthorizedClientProvider } from '../../../../oauth2/client/DelegatingOAuth2AuthorizedClientProvider.js';
import type { OAuth2AccessTokenResponseClient } from '../../../../oauth2/client/endpoint/OAuth2AccessTokenResponseClient.js';
import { OAuth2AuthorizedClientManager } from '../../../../oauth2/client/OAuth2AuthorizedClientManager.js';
import { OAuth2AuthorizedClientProvider } from '../../../../oauth2/client/OAuth2AuthorizedClientProvider.js';
import { RefreshTokenOAuth2AuthorizedClientProvider } from '../../../../oauth2/client/RefreshTokenOAuth2AuthorizedClientProvider.js';
import { ClientRegistrationRepository } from '../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { DefaultOAuth2AuthorizedClientManager } from '../../../../oauth2/client/web/DefaultOAuth2AuthorizedClientManager.js';
import { AuthorizedClientArgumentResolver } from '../../../../oauth2/client/web/internal/AuthorizedClientArgumentResolver.js';
import { OAuth2AuthorizedClientRepository } from '../../../../oauth2/client/web/OAuth2AuthorizedClientRepository.js';
import { holderStrategyOf, uniqueBean } from '../../../internal/beans.js';
import { TOKEN_CLIENTS, beanFor } from './genericBeans.js';

/** Provides an OAuth2AuthorizedClientManager where there are beans to make one from, and `@RegisteredOAuth2AuthorizedClient`. */
@Configuration
@Implements(ApplicationContextAware, BeanDefinitionRegistryPostProcessor, WebMvcConfigurer)
export class OAuth2ClientConfiguration implements ApplicationContextAware, BeanDefinitionRegistryPostProcessor, WebMvcConfigurer {
  #context!: ApplicationContext;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): void {
    const count = (type: Class): number => this.#context.getBeanNamesForType(type, true, false).length;
    if (
      count(OAuth2AuthorizedClientManager) > 0 ||
      count(ClientRegistrationRepository) !== 1 ||
      count(OAuth2AuthorizedClientRepository) !== 1
    )
      return;
    const definition = BeanDefinitionBuilder.genericBeanDefinition(DefaultOAuth2AuthorizedClientManager, () =>
      managerIn(this.#context),
    );
    registry.registerBeanDefinition('defaultOAuth2AuthorizedClientManager', definition.getBeanDefinition());
  }

  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    let manager: OAuth2AuthorizedClientManager | null = null;
    const find = (): OAuth2AuthorizedClientManager => {
      manager ??= uniqueBean(this.#context, OAuth2AuthorizedClientManager);
      Assert.state(
        manager !== null,
        '@RegisteredOAuth2AuthorizedClient needs one OAuth2AuthorizedClientManager bean, or a ClientRegistrationRepository and an OAuth2AuthorizedClientRepository bean',
      );
      return manager;
    };
    resolvers.push(new AuthorizedClientArgumentResolver(find, holderStrategyOf(this.#context)));
  }
}

/** Provider beans are used, and each replaces the default of its class. */
function managerIn(context: ApplicationContext): DefaultOAuth2AuthorizedClientManager {
  const refresh = new RefreshTokenOAuth2AuthorizedClientProvider();
  const credentials = new ClientCredentialsOAuth2AuthorizedClientProvider();
  refresh.setApplicationEventPublisher(context);
  for (const [provider, role] of [
    [refresh, 'refresh'],
    [credentials, 'credentials'],
  ] as const) {
    const client = beanFor<OAuth2AccessTokenResponseClient, keyof typeof TOKEN_CLIENTS.roles>(context, TOKEN_CLIENTS, role, null);
    if (client) provider.setAccessTokenResponseClient(client);
  }
  const given = context.getBeanProvider(OAuth2AuthorizedClientProvider).orderedStream();
  const standard = [new AuthorizationCodeOAuth2AuthorizedClientProvider(), refresh, credentials].map(
    (each) => given.find((bean) => bean instanceof each.constructor) ?? each,
  );
  const manager = new DefaultOAuth2AuthorizedClientManager(
    context.getBean(ClientRegistrationRepository),
    context.getBean(OAuth2AuthorizedClientRepository),
  );
  manager.setAuthorizedClientProvider(new DelegatingOAuth2AuthorizedClientProvider(new Set([...standard, ...given])));
  return manager;
}
