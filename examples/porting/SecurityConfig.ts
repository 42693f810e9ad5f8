import {
  BasicAuthenticationFilter,
  Bean,
  Configuration,
  Customizer,
  DispatcherType,
  EnableMethodSecurity,
  HttpSecurity,
  InMemoryUserDetailsManager,
  Order,
  PasswordEncoderFactories,
  SecurityFilterChain,
  User,
  UserDetailsService,
} from 'vernal';
import { TenantFilter } from './TenantFilter.js';

@Configuration
@EnableMethodSecurity
export class SecurityConfig {
  @Bean
  @Order(1)
  api(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/api/**')
      .csrf((csrf) => csrf.disable())
      .addFilterBefore(new TenantFilter(), BasicAuthenticationFilter)
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .httpBasic(Customizer.withDefaults())
      .build();
  }

  @Bean
  @Order(2)
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => {
        rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
        rules.anyRequest().authenticated();
      })
      .formLogin(Customizer.withDefaults())
      .build();
  }

  @Bean({ type: UserDetailsService })
  async users(): Promise<UserDetailsService> {
    const password = await PasswordEncoderFactories.createDelegatingPasswordEncoder().encode('receipts');
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password(password).roles('USER').build(),
      User.withUsername('auditor').password(password).roles('AUDITOR').build(),
    );
  }
}
