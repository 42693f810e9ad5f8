import { Bean } from '../../../src/context/annotation/Bean.js';
import { expect } from 'chai';
import { AnnotationConfigApplicationContext } from '../../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { Configuration } from '../../../src/context/annotation/Configuration.js';
import { Autowired } from '../../../src/context/beans/factory/annotation/Autowired.js';
import type { DataSource } from '../../../src/jdbc/DataSource.js';
import type { Class } from '../../../src/lang/Class.js';
import { Implements } from '../../../src/lang/Implements.js';
import { causesOf } from '../../../src/lang/internal/causesOf.js';
import { BadCredentialsException } from '../../../src/security/authentication/AuthenticationExceptions.js';
import { AuthenticationManager } from '../../../src/security/authentication/AuthenticationManager.js';
import { AuthenticationProvider } from '../../../src/security/authentication/AuthenticationProvider.js';
import { LoggerListener } from '../../../src/security/authentication/event/LoggerListener.js';
import { TestingAuthenticationToken } from '../../../src/security/authentication/TestingAuthenticationToken.js';
import { AuthenticationManagerBuilder } from '../../../src/security/config/annotation/authentication/builders/AuthenticationManagerBuilder.js';
import { AuthenticationConfiguration } from '../../../src/security/config/annotation/authentication/configuration/AuthenticationConfiguration.js';
import { EnableGlobalAuthentication } from '../../../src/security/config/annotation/authentication/configuration/EnableGlobalAuthentication.js';
import { GlobalAuthenticationConfigurerAdapter } from '../../../src/security/config/annotation/authentication/configuration/GlobalAuthenticationConfigurerAdapter.js';
import { UserDetailsService } from '../../../src/security/core/userdetails/UserDetailsService.js';
import { BCryptPasswordEncoder } from '../../../src/security/crypto/bcrypt/BCryptPasswordEncoder.js';
import { DelegatingPasswordEncoder } from '../../../src/security/crypto/password/DelegatingPasswordEncoder.js';
import { NoOpPasswordEncoder } from '../../../src/security/crypto/password/NoOpPasswordEncoder.js';
import { PasswordEncoder } from '../../../src/security/crypto/password/PasswordEncoder.js';
import { InMemoryUserDetailsManager } from '../../../src/security/provisioning/InMemoryUserDetailsManager.js';
import { captureLogs } from '../../support/captureLogs.js';
import { onEachDatabase } from '../../support/databases.js';
import { failureOf } from '../../support/failureOf.js';
import { attempt, userNamed } from '../../support/logins.js';

describe('AuthenticationConfiguration', () => {
  let context: AnnotationConfigApplicationContext;
  const start = async (...classes: Class[]) => {
    context = new AnnotationConfigApplicationContext(AuthenticationConfiguration, ...classes);
    await context.refresh();
    return context.getBean(AuthenticationConfiguration).getAuthenticationManager();
  };
  const nameAfter = async (manager: AuthenticationManager | null, name: string) =>
    (await manager!.authenticate(attempt(name))).getName();

  @Configuration
  class Users {
    @Bean
    accounts(): UserDetailsService {
      return new InMemoryUserDetailsManager(userNamed('ann').build());
    }

    @Bean
    encoder(): PasswordEncoder {
      return new DelegatingPasswordEncoder('bcrypt', {
        bcrypt: new BCryptPasswordEncoder(4),
        noop: NoOpPasswordEncoder.getInstance(),
      });
    }
  }

  @Configuration
  class Exposing {
    @Bean
    manager(configuration: AuthenticationConfiguration): AuthenticationManager {
      return configuration.getAuthenticationManager()!;
    }
  }

  afterEach(() => context.close());

  it('has no manager when there are no users', async () => {
    expect(await start()).to.equal(null);
  });

  it('uses the one UserDetailsService with the encoder bean, upgrading passwords and publishing events', async () => {
    const manager = await start(Users, LoggerListener);
    const logs = await captureLogs(() => nameAfter(manager, 'ann'));
    expect(logs[0]?.message).to.contain('AuthenticationSuccessEvent for "ann"');
    expect((await context.getBean(UserDetailsService).loadUserByUsername('ann')).getPassword()).to.match(/^\{bcrypt\}\$2a\$04/);
  });

  it('prefers a provider bean, and warns of one that does not declare itself', async () => {
    class Undeclared {
      supports() {
        return true;
      }
      authenticate() {
        return new TestingAuthenticationToken('provided', '', []);
      }
    }
    @Implements(AuthenticationProvider)
    class Declared extends Undeclared {}
    const logs = await captureLogs(async () =>
      expect(await nameAfter(await start(Users, Declared, Undeclared), 'ann')).to.equal('provided'),
    );
    expect(
      logs
        .filter(({ level }) => level === 'warn')
        .map(({ message }) => message)
        .join(),
    ).to.contain('"undeclared"');
  });

  it('lets a configuration class shape the builder, even one that comes later', async () => {
    @Configuration
    @EnableGlobalAuthentication
    class Shaping {
      @Autowired
      configureGlobal(auth: AuthenticationManagerBuilder) {
        auth.inMemoryAuthentication().withUser('bob').password('{noop}pw').roles('A').and().withUser(userNamed('cy'));
      }
    }
    const manager = await start(Exposing, Users, Shaping);
    expect([await nameAfter(manager, 'bob'), await nameAfter(manager, 'cy')]).to.deep.equal(['bob', 'cy']);
    expect(await failureOf(nameAfter(manager, 'ann'))).to.be.instanceOf(BadCredentialsException);
  });

  it('finds users whose bean method is async', async () => {
    @Configuration
    class Hashing {
      @Bean({ type: UserDetailsService })
      async accounts() {
        const stored = `{bcrypt}${await new BCryptPasswordEncoder(4).encode('pw')}`;
        return new InMemoryUserDetailsManager(userNamed('eve').password(stored).build());
      }
    }
    expect(await nameAfter(await start(Exposing, Hashing), 'eve')).to.equal('eve');
  });

  it('names the remedy when the manager bean is only itself', async () => {
    expect((await failureOf(nameAfter(await start(Exposing), 'ann'))).message).to.contain('Declare one UserDetailsService');
  });

  onEachDatabase('with jdbcAuthentication', (dataSource) => {
    const creating = (database: DataSource) =>
      class Tables extends GlobalAuthenticationConfigurerAdapter {
        override init(auth: AuthenticationManagerBuilder) {
          auth.jdbcAuthentication().dataSource(database).withDefaultSchema().withUser(userNamed('dee'));
        }
      };

    it('creates the tables and users before start-up ends, and fails it if they cannot be made', async () => {
      const manager = await start(Users, Exposing, creating(dataSource()));
      const connection = await dataSource().getConnection();
      expect((await connection.execute('select username from users').finally(() => connection.close())).rows).to.deep.equal([
        ['dee'],
      ]);
      expect(await nameAfter(manager, 'DEE')).to.equal('dee');
      await context.close();
      // A failed start-up spoils its DataSource, so the shared one is wrapped.
      const failure = await failureOf(start(Users, Exposing, creating({ getConnection: () => dataSource().getConnection() })));
      expect(causesOf(failure).map(String).join()).to.contain('the default user schema, line 2');
    });
  });
});
