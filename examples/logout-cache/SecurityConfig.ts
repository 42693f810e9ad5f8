import { EvictingLogoutHandler } from './EvictingLogoutHandler.js';
import {
  Bean,
  Configuration,
  Customizer,
  DataSource,
  DispatcherType,
  EnableWebSecurity,
  HttpMethod,
  HttpSecurity,
  HttpStatus,
  HttpStatusReturningLogoutSuccessHandler,
  JdbcUserDetailsManager,
  SecurityFilterChain,
} from 'vernal';

@Configuration
@EnableWebSecurity
export class SecurityConfig {
  @Bean
  users(dataSource: DataSource): JdbcUserDetailsManager {
    return new JdbcUserDetailsManager(dataSource);
  }

  @Bean
  chain(http: HttpSecurity, evictingHandler: EvictingLogoutHandler): SecurityFilterChain {
    return (
      http
        .httpBasic(Customizer.withDefaults())
        // Keeps a Basic login in the session, so that the cookie alone works afterwards.
        .securityContext((context) => context.requireExplicitSave(false))
        // For clients such as curl. With CSRF protection on, logout would take only a POST with a token.
        .csrf((csrf) => csrf.disable())
        .authorizeHttpRequests((rules) => {
          rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
          rules.requestMatchers(HttpMethod.GET, '/user/**').hasRole('USER');
        })
        .logout((logout) =>
          logout
            .logoutUrl('/user/logout')
            .addLogoutHandler(evictingHandler)
            .logoutSuccessHandler(new HttpStatusReturningLogoutSuccessHandler(HttpStatus.OK)),
        )
        .build()
    );
  }
}
