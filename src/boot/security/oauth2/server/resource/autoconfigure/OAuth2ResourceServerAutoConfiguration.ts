import { Bean } from '../../../../../../context/annotation/Bean.js';
import { Condition } from '../../../../../../context/annotation/Condition.js';
import { Conditional } from '../../../../../../context/annotation/Conditional.js';
import { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../lang/Assert.js';
import { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import type { OAuth2ResourceServerConfigurer } from '../../../../../../security/config/annotation/web/configurers/oauth2/server/resource/OAuth2ResourceServerConfigurer.js';
import type { Customizing } from '../../../../../../security/config/internal/customize.js';
import { JwtClaimNames } from '../../../../../../security/oauth2/jwt/JwtClaimNames.js';
import { JwtDecoder } from '../../../../../../security/oauth2/jwt/JwtDecoder.js';
import { JwtAuthenticationConverter } from '../../../../../../security/oauth2/server/resource/authentication/JwtAuthenticationConverter.js';
import { JwtGrantedAuthoritiesConverter } from '../../../../../../security/oauth2/server/resource/authentication/JwtGrantedAuthoritiesConverter.js';
import { OpaqueTokenIntrospector } from '../../../../../../security/oauth2/server/resource/introspection/OpaqueTokenIntrospector.js';
import { SpringOpaqueTokenIntrospector } from '../../../../../../security/oauth2/server/resource/introspection/SpringOpaqueTokenIntrospector.js';
import { SecurityFilterChain } from '../../../../../../security/web/SecurityFilterChain.js';
import { AutoConfiguration } from '../../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../../../../condition/ConditionalOnMissingBean.js';
import { ConditionalOnProperty } from '../../../../../condition/ConditionalOnProperty.js';
import { EnableConfigurationProperties } from '../../../../../context/properties/EnableConfigurationProperties.js';
import { SecurityAutoConfiguration } from '../../../../autoconfigure/SecurityAutoConfiguration.js';
import { UserDetailsServiceAutoConfiguration } from '../../../../autoconfigure/UserDetailsServiceAutoConfiguration.js';
import { ServletWebSecurityAutoConfiguration } from '../../../../autoconfigure/web/servlet/ServletWebSecurityAutoConfiguration.js';
import { JWT_PREFIX, decoderFromProperties } from './internal/decoderFromProperties.js';
import { OAuth2ResourceServerProperties } from './OAuth2ResourceServerProperties.js';

const anySet = (names: string[], accepts: (value: string | null) => boolean): Condition =>
  Condition.of((context) => names.some((name) => accepts(context.getEnvironment().getProperty(`${JWT_PREFIX}.${name}`))));

/** Provides a decoder or an introspector from the properties, and a chain that asks for a token if the application has no chain. */
@AutoConfiguration({
  after: SecurityAutoConfiguration,
  before: [ServletWebSecurityAutoConfiguration, UserDetailsServiceAutoConfiguration],
})
@ConditionalOnBean(SecurityAutoConfiguration)
@EnableConfigurationProperties(OAuth2ResourceServerProperties)
export class OAuth2ResourceServerAutoConfiguration {
  /** @internal */
  @Bean({ type: JwtDecoder, parameters: [OAuth2ResourceServerProperties, ApplicationContext] })
  @Conditional(anySet(['jwk-set-uri', 'issuer-uri', 'public-key-location'], Boolean))
  @ConditionalOnMissingBean(JwtDecoder)
  jwtDecoderFromProperties(properties: OAuth2ResourceServerProperties, context: ApplicationContext): JwtDecoder {
    return decoderFromProperties(properties.getJwt(), context);
  }

  /** @internal */
  @Bean({ type: JwtAuthenticationConverter, parameters: [OAuth2ResourceServerProperties] })
  @Conditional(
    anySet(
      ['authority-prefix', 'authorities-claim-delimiter', 'authorities-claim-name', 'principal-claim-name'],
      (value) => value !== null,
    ),
  )
  @ConditionalOnMissingBean(JwtAuthenticationConverter)
  jwtAuthenticationConverterFromProperties(properties: OAuth2ResourceServerProperties): JwtAuthenticationConverter {
    const jwt = properties.getJwt();
    const authorities = new JwtGrantedAuthoritiesConverter();
    const claimName = jwt.getAuthoritiesClaimName();
    if (claimName) authorities.setAuthoritiesClaimName(claimName);
    authorities.setAuthorityPrefix(jwt.getAuthorityPrefix() ?? 'SCOPE_');
    authorities.setAuthoritiesClaimDelimiter(jwt.getAuthoritiesClaimDelimiter() || ' ');
    const converter = new JwtAuthenticationConverter();
    converter.setJwtGrantedAuthoritiesConverter(authorities);
    converter.setPrincipalClaimName(jwt.getPrincipalClaimName() || JwtClaimNames.SUB);
    return converter;
  }

  /** @internal */
  @Bean({ type: OpaqueTokenIntrospector, parameters: [OAuth2ResourceServerProperties] })
  @ConditionalOnProperty({ prefix: 'spring.security.oauth2.resourceserver.opaquetoken', name: 'introspection-uri' })
  @ConditionalOnMissingBean(OpaqueTokenIntrospector)
  opaqueTokenIntrospector(properties: OAuth2ResourceServerProperties): OpaqueTokenIntrospector {
    const settings = properties.getOpaquetoken();
    const [id, secret] = [settings.getClientId(), settings.getClientSecret()];
    Assert.state(
      id !== null && secret !== null,
      'Set client-id and client-secret under spring.security.oauth2.resourceserver.opaquetoken',
    );
    return new SpringOpaqueTokenIntrospector(settings.getIntrospectionUri() ?? '', id, secret);
  }

  /** @internal */
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  @ConditionalOnBean(JwtDecoder)
  @ConditionalOnMissingBean(SecurityFilterChain)
  jwtSecurityFilterChain(http: HttpSecurity): SecurityFilterChain {
    return tokenChain(http, (server) => server.jwt());
  }

  /** @internal */
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  @ConditionalOnBean(OpaqueTokenIntrospector)
  @ConditionalOnMissingBean(SecurityFilterChain)
  opaqueTokenSecurityFilterChain(http: HttpSecurity): SecurityFilterChain {
    return tokenChain(http, (server) => server.opaqueToken());
  }
}

function tokenChain(http: HttpSecurity, kind: Customizing<OAuth2ResourceServerConfigurer>): SecurityFilterChain {
  return http
    .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
    .oauth2ResourceServer(kind)
    .build();
}
