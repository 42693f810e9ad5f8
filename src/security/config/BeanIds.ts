const PREFIX = 'org.springframework.security.';

/** The names under which Spring's XML namespace registers its beans. */
export abstract class BeanIds {
  static readonly AUTHENTICATION_MANAGER: string = `${PREFIX}authenticationManager`;
  static readonly SPRING_SECURITY_FILTER_CHAIN: string = 'springSecurityFilterChain';
  static readonly CONTEXT_SOURCE_SETTING_POST_PROCESSOR: string = `${PREFIX}contextSettingPostProcessor`;
  static readonly USER_DETAILS_SERVICE: string = `${PREFIX}userDetailsService`;
  static readonly USER_DETAILS_SERVICE_FACTORY: string = `${PREFIX}userDetailsServiceFactory`;
  static readonly METHOD_ACCESS_MANAGER: string = `${PREFIX}defaultMethodAccessManager`;
  static readonly FILTER_CHAIN_PROXY: string = `${PREFIX}filterChainProxy`;
  static readonly FILTER_CHAINS: string = `${PREFIX}filterChains`;
  static readonly METHOD_SECURITY_METADATA_SOURCE_ADVISOR: string = `${PREFIX}methodSecurityMetadataSourceAdvisor`;
  static readonly EMBEDDED_UNBOUNDID: string = `${PREFIX}unboundidServerContainer`;
  static readonly CONTEXT_SOURCE: string = `${PREFIX}securityContextSource`;
  static readonly DEBUG_FILTER: string = `${PREFIX}debugFilter`;
}
