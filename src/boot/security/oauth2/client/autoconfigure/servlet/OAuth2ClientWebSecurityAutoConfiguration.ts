import { Bean } from '../../../../../../context/annotation/Bean.js';
import { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { Customizer } from '../../../../../../security/config/Customizer.js';
import { OAuth2AuthorizedClientService } from '../../../../../../security/oauth2/client/OAuth2AuthorizedClientService.js';
import { AuthenticatedPrincipalOAuth2AuthorizedClientRepository } from '../../../../../../security/oauth2/client/web/AuthenticatedPrincipalOAuth2AuthorizedClientRepository.js';
import { OAuth2AuthorizedClientRepository } from '../../../../../../security/oauth2/client/web/OAuth2AuthorizedClientRepository.js';
import { SecurityFilterChain } from '../../../../../../security/web/SecurityFilterChain.js';
import { AutoConfiguration } from '../../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../../../../condition/ConditionalOnMissingBean.js';
import { SecurityAutoConfiguration } from '../../../../autoconfigure/SecurityAutoConfiguration.js';
import { ServletWebSecurityAutoConfiguration } from '../../../../autoconfigure/web/servlet/ServletWebSecurityAutoConfiguration.js';
import { OAuth2ResourceServerAutoConfiguration } from '../../../server/resource/autoconfigure/OAuth2ResourceServerAutoConfiguration.js';
import { OAuth2ClientAutoConfiguration } from '../OAuth2ClientAutoConfiguration.js';

/** Where there are client registrations, makes the default chain an OAuth 2.0 login. */
@AutoConfiguration({
  after: OAuth2ClientAutoConfiguration,
  before: [ServletWebSecurityAutoConfiguration, OAuth2ResourceServerAutoConfiguration],
})
@ConditionalOnBean(SecurityAutoConfiguration, OAuth2AuthorizedClientService)
export class OAuth2ClientWebSecurityAutoConfiguration {
  /** @internal */
  @Bean({ type: OAuth2AuthorizedClientRepository, parameters: [OAuth2AuthorizedClientService] })
  @ConditionalOnMissingBean(OAuth2AuthorizedClientRepository)
  authorizedClientRepository(service: OAuth2AuthorizedClientService): OAuth2AuthorizedClientRepository {
    return new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(service);
  }

  /** @internal */
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  @ConditionalOnMissingBean(SecurityFilterChain)
  oauth2SecurityFilterChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .oauth2Login(Customizer.withDefaults())
      .oauth2Client(Customizer.withDefaults())
      .build();
  }
}
