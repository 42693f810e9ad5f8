import { Account } from './Account.js';
import * as controllers from './Controllers.js';
import { Document, Documents } from './Documents.js';
import {
  Authentication,
  Bean,
  Component,
  Customizer,
  DefaultMethodSecurityExpressionHandler,
  EnableMethodSecurity,
  HttpSecurity,
  MethodSecurityExpressionHandler,
  PermissionEvaluator,
  RoleHierarchy,
  RoleHierarchyImpl,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
  UserDetailsService,
  UsernameNotFoundException,
} from 'vernal';

/** The owner may do anything with a document; others may read it once it is published. */
class DocumentPermissions implements PermissionEvaluator {
  hasPermission(authentication: Authentication, target: unknown, permissionOrType: unknown, permission?: unknown): boolean {
    if (permission !== undefined)
      return permissionOrType === 'Document' && this.hasPermission(authentication, Document.find(target as number), permission);
    return (
      target instanceof Document &&
      (target.owner === authentication.getName() || (target.published && permissionOrType === 'read'))
    );
  }
}

@Component('departments')
class Departments {
  includes(department: string, authentication: Authentication): boolean {
    const account = authentication.getPrincipal();
    return account instanceof Account && account.getDepartment() === department;
  }
}

/** Method security. Every URL is open, so each refusal comes from a decorator in Controllers.ts or Documents.ts. */
@SpringBootApplication({ components: [Departments, Documents, ...Object.values(controllers)] })
@EnableMethodSecurity({ securedEnabled: true, jsr250Enabled: true })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  chain(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) => requests.anyRequest().permitAll()) // including /error
      .httpBasic(Customizer.withDefaults())
      .csrf((csrf) => csrf.disable())
      .build();
  }

  @Bean
  users(): UserDetailsService {
    const accounts = new Map([
      ['alice', new Account('alice', 'sales', 'ROLE_USER', 'report:read')],
      ['bob', new Account('bob', 'support', 'ROLE_USER', 'ROLE_TRIAL')],
      ['erin', new Account('erin', 'sales', 'ROLE_EDITOR')],
      ['root', new Account('root', 'it', 'ROLE_ADMIN')],
      ['audrey', new Account('audrey', 'legal', 'ROLE_AUDITOR', 'ROLE_TRIAL', 'report:export')],
      ['nora', new Account('nora', 'support', 'ADMIN')],
    ]);
    return UserDetailsService.of((username) => {
      if (!accounts.has(username)) throw new UsernameNotFoundException(username);
      return accounts.get(username)!;
    });
  }

  @Bean
  static roleHierarchy(): RoleHierarchy {
    return RoleHierarchyImpl.fromHierarchy(`
      ROLE_ADMIN > ROLE_EDITOR
      ROLE_EDITOR > ROLE_USER
      ROLE_EDITOR > report:read
    `);
  }

  @Bean
  static expressionHandler(roleHierarchy: RoleHierarchy): MethodSecurityExpressionHandler {
    const handler = new DefaultMethodSecurityExpressionHandler();
    handler.setRoleHierarchy(roleHierarchy);
    handler.setPermissionEvaluator(new DocumentPermissions());
    return handler;
  }
}
