package app;

import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;

@Configuration
@EnableMethodSecurity
public class SecurityConfig {
  @Bean
  @Order(1)
  SecurityFilterChain api(HttpSecurity http) {
    return http
        .securityMatcher("/api/**")
        .csrf(AbstractHttpConfigurer::disable)
        .addFilterBefore(new TenantFilter(), BasicAuthenticationFilter.class)
        .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
        .httpBasic(Customizer.withDefaults())
        .build();
  }

  @Bean
  @Order(2)
  SecurityFilterChain site(HttpSecurity http) {
    return http
        .authorizeHttpRequests(rules -> {
          rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
          rules.anyRequest().authenticated();
        })
        .formLogin(Customizer.withDefaults())
        .build();
  }

  @Bean
  UserDetailsService users() {
    String password = PasswordEncoderFactories.createDelegatingPasswordEncoder().encode("receipts");
    return new InMemoryUserDetailsManager(
        User.withUsername("alice").password(password).roles("USER").build(),
        User.withUsername("auditor").password(password).roles("AUDITOR").build());
  }
}
