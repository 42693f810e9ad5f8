import {
  Bean,
  Configuration,
  DelegatingFilterProxyRegistrationBean,
  DispatcherType,
  EnableWebSecurity,
  FilterChainProxy,
  HttpSecurity,
  Order,
  SecurityFilterChain,
} from 'vernal';

/** One chain written in code, and a proxy under a name of its own that serves it together with those from XML. */
@Configuration
@EnableWebSecurity
export class Aggregate {
  @Bean
  @Order(1)
  javaChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/java/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().hasRole('ADMIN'))
      .httpBasic((basic) => basic.realmName('java'))
      .build();
  }

  /** Each http element is a SecurityFilterChain bean too. They have no order, so they follow in the order of the file. */
  @Bean({ parameters: [[SecurityFilterChain]] })
  aggregateFilterChain(chains: SecurityFilterChain[]): FilterChainProxy {
    return new FilterChainProxy(chains);
  }

  @Bean
  aggregateRegistration(): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean('aggregateFilterChain');
    registration.setDispatcherTypes(DispatcherType.values());
    registration.setOrder(-100);
    return registration;
  }
}
