import {
  Bean,
  Configuration,
  DelegatingFilterProxyRegistrationBean,
  EnableWebSecurity,
  HttpSecurity,
  InMemoryUserDetailsManager,
  PasswordEncoderFactories,
  SecurityFilterChain,
  User,
  UserDetailsService,
} from 'vernal';
import { EmptyBasketHandler } from './Baskets.js';

@Configuration
@EnableWebSecurity
export class SecurityConfig {
  @Bean
  site(http: HttpSecurity, emptyBasket: EmptyBasketHandler): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => {
        rules.requestMatchers('/login', '/error', '/shop.css', '/favicon.ico').permitAll();
        rules.requestMatchers('/admin/**').hasRole('MANAGER');
        rules.anyRequest().authenticated();
      })
      .formLogin((form) => form.loginPage('/login'))
      .logout((logout) => logout.addLogoutHandler(emptyBasket))
      .build();
  }

  /** A DelegatingFilterProxy, which finds its filter by bean name. It comes after security, so the user is known. */
  @Bean
  auditProxy(): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean('auditFilter');
    registration.addUrlPatterns('/basket', '/admin/*');
    return registration;
  }

  @Bean({ type: UserDetailsService })
  async users(): Promise<UserDetailsService> {
    const password = await PasswordEncoderFactories.createDelegatingPasswordEncoder().encode('tea-time');
    return new InMemoryUserDetailsManager(
      User.withUsername('customer').password(password).roles('USER').build(),
      User.withUsername('manager').password(password).roles('USER', 'MANAGER').build(),
    );
  }
}
