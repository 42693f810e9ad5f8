import { fileURLToPath } from 'node:url';
import {
  Customizer,
  type DataSource,
  Duration,
  JdbcTokenRepositoryImpl,
  type PersistentTokenRepository,
  PostgresDataSource,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';
import { chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

/** The components of a site that remembers every login, with a grace period. */
export function rememberingSite(repository: PersistentTokenRepository, grace = Duration.ofSeconds(30)) {
  const chain = chainOf((http) =>
    http
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .csrf((csrf) => csrf.disable())
      .jsonLogin(Customizer.withDefaults())
      .rememberMe((remember) => remember.tokenRepository(repository).alwaysRemember(true).gracePeriod(grace)),
  );
  return [TwoUsers, WhoAmI, chain];
}

export function tokensIn(dataSource: DataSource) {
  const repository = new JdbcTokenRepositoryImpl();
  repository.setDataSource(dataSource);
  return repository;
}

// As a program, it takes a port and the database's settings.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  @SpringBootApplication({ components: rememberingSite(tokensIn(new PostgresDataSource(JSON.parse(process.argv[3]!)))) })
  class App {}
  await SpringApplication.run(App, '--server.address=127.0.0.1', `--server.port=${process.argv[2]}`);
}
