// The site of the robustness specs, with the logins that keep state. Its arguments are the connector, and "map" for Spring Session.
import {
  Bean,
  Configuration,
  Customizer,
  Duration,
  EnableSpringHttpSession,
  GetMapping,
  HttpSecurity,
  MapSessionRepository,
  Order,
  RestController,
  SecurityFilterChain,
} from 'vernal';
import { startSiteWith } from '../../robustness/site.js';
import { registration, repositoryOf } from '../../security/saml2/site.js';
import { memory } from './memory.js';

@RestController
class Logins {
  @GetMapping('/open/never')
  never() {
    return new Promise(() => undefined);
  }

  @Bean
  @Order(0)
  others(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/oauth2/**', '/saml2/**', '/ott/**', '/throttled')
      .csrf((csrf) => csrf.disable())
      .oauth2Login(Customizer.withDefaults())
      .saml2Login(Customizer.withDefaults())
      .oneTimeTokenLogin((ott) => ott.tokenGenerationSuccessHandler((_request, response) => response.sendRedirect('/sent')))
      .formLogin((form) => form.loginProcessingUrl('/throttled'))
      .loginThrottling((throttling) => throttling.perAddress(1_000_000, Duration.ofHours(1)))
      .build();
  }
}

@Configuration
@EnableSpringHttpSession
class InMap {
  @Bean
  sessions(): MapSessionRepository {
    return new MapSessionRepository(new Map());
  }
}

const [connector, store] = process.argv.slice(2);
const client = 'spring.security.oauth2.client';
const site = await startSiteWith(
  [Logins, repositoryOf(registration()), ...(store === 'map' ? [InMap] : [])],
  connector,
  '--logging.level.root=off',
  '--server.tomcat.connection-timeout=5s',
  '--server.tomcat.max-connections=500',
  '--vernal.server.upload-timeout=15s',
  '--vernal.server.request-timeout=3s',
  `--${client}.registration.corp.client-id=shop`,
  `--${client}.registration.corp.authorization-grant-type=authorization_code`,
  `--${client}.registration.corp.redirect-uri={baseUrl}/login/oauth2/code/corp`,
  `--${client}.provider.corp.authorization-uri=http://127.0.0.1/authorize`,
  `--${client}.provider.corp.token-uri=http://127.0.0.1/token`,
);
process.on('disconnect', () => process.exit());
process.on('message', () => void memory().then((figures) => process.send!(figures)));
process.send!(site.port);
