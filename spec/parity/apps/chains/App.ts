import {
  Bean,
  FilterRegistrationBean,
  InMemoryUserDetailsManager,
  RoleHierarchy,
  RoleHierarchyImpl,
  SecurityFilterProperties,
  SpringApplication,
  SpringBootApplication,
  StrictHttpFirewall,
  User,
  UserDetailsService,
  WebSecurityCustomizer,
} from 'vernal';
import { Chains } from './Chains.js';
import { Pages } from './Pages.js';
import { OnceTrace, Trace } from './Trace.js';

/** What surrounds the chains in Chains.ts: users, the firewall and the container's filters. Add ?trace to a URL to see the filters run. */
@SpringBootApplication({ components: [Chains, Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('{noop}pw').roles('USER').build(),
      User.withUsername('eddie').password('{noop}pw').roles('EDITOR').build(),
      User.withUsername('root').password('{noop}pw').roles('ADMIN').build(),
      User.withUsername('carl').password('{noop}pw').authorities('reports:read', 'ROLE_AUDITOR').build(),
    );
  }

  @Bean
  static roleHierarchy(): RoleHierarchy {
    return RoleHierarchyImpl.fromHierarchy('ROLE_ADMIN > ROLE_EDITOR\nROLE_EDITOR > ROLE_USER\nROLE_ADMIN > reports:read');
  }

  @Bean
  webSecurity(): WebSecurityCustomizer {
    const firewall = new StrictHttpFirewall();
    firewall.setAllowSemicolon(true);
    firewall.setAllowedHttpMethods(['GET', 'HEAD', 'POST', 'PUT', 'DELETE']);
    firewall.setAllowedHostnames((host) => host === 'localhost' || host.endsWith('.localhost'));
    firewall.setAllowedHeaderNames((name) => name.toLowerCase() !== 'x-internal');
    firewall.setAllowedHeaderValues((value) => !value.includes('<'));
    firewall.setAllowedParameterValues((value) => !value.includes('<'));
    return WebSecurityCustomizer.of((web) =>
      web
        .httpFirewall(firewall)
        .requestRejectedHandler((request, response) =>
          Pages.answer(response, 422, 'rejected ' + request.getMethod() + ' ' + request.getRequestURI()),
        )
        .ignoring()
        .requestMatchers('/rules/assets/**', '/site/*.css'),
    );
  }

  @Bean
  beforeSecurity(security: SecurityFilterProperties): FilterRegistrationBean<Trace> {
    const registration = new FilterRegistrationBean(new Trace('before-security'));
    registration.setOrder(security.getOrder() - 1);
    return registration;
  }

  /** Runs inside the security filter's call, so it sees the user whichever chain matched. */
  @Bean
  afterSecurity(security: SecurityFilterProperties): FilterRegistrationBean<Trace> {
    const registration = new FilterRegistrationBean(new Trace('after-security'));
    registration.setOrder(security.getOrder() + 1);
    return registration;
  }

  /** Being beans, these two are registered with the container, although one chain adds them as well. */
  @Bean
  plainBean(): Trace {
    return new Trace('plain-bean');
  }

  @Bean
  onceBean(): OnceTrace {
    return new OnceTrace();
  }
}
