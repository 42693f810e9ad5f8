import {
  Bean,
  ClientRegistrationRepository,
  Configuration,
  Customizer,
  GrantedAuthoritiesMapper,
  HttpSecurity,
  OidcClientInitiatedLogoutSuccessHandler,
  OidcUserAuthority,
  SecurityFilterChain,
  SimpleGrantedAuthority,
} from 'vernal';

@Configuration
export class SecurityConfig {
  @Bean
  chain(http: HttpSecurity, registrations: ClientRegistrationRepository): SecurityFilterChain {
    const atProvider = new OidcClientInitiatedLogoutSuccessHandler(registrations);
    atProvider.setPostLogoutRedirectUri('{baseUrl}/');
    return http
      .authorizeHttpRequests((rules) =>
        rules.requestMatchers('/', '/error').permitAll().requestMatchers('/staff').hasRole('STAFF').anyRequest().authenticated(),
      )
      .oauth2Login(Customizer.withDefaults())
      .logout((logout) => logout.logoutSuccessHandler(atProvider))
      .build();
  }

  /** Turns the provider's groups into roles. */
  @Bean
  groupsAsRoles(): GrantedAuthoritiesMapper {
    return GrantedAuthoritiesMapper.of((authorities) => {
      const user = [...authorities].find((each) => each instanceof OidcUserAuthority);
      const groups = user?.getUserInfo()?.getClaimAsStringList('groups') ?? [];
      return [...authorities, ...groups.map((group) => new SimpleGrantedAuthority(`ROLE_${group.toUpperCase()}`))];
    });
  }
}
