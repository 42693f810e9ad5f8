import { createPublicKey } from 'node:crypto';
import { expect } from 'chai';
import {
  AuthorizationGrantType,
  AuthorizedClientServiceOAuth2AuthorizedClientManager,
  Bean,
  ClientRegistrationRepository,
  ClientRegistrations,
  Configuration,
  Customizer,
  GetMapping,
  HttpSecurity,
  InMemoryClientRegistrationRepository,
  InMemoryOAuth2AuthorizedClientService,
  JwtAudienceValidator,
  JwtClaimsSet,
  JwtDecoder,
  JwtEncoderParameters,
  JwtValidators,
  NimbusJwtDecoder,
  NimbusJwtEncoder,
  OAuth2AuthorizedClient,
  OAuth2AuthorizeRequest,
  OpenSaml5AuthenticationProvider,
  RegisteredOAuth2AuthorizedClient,
  Resource,
  RestController,
  RsaKeyConverters,
  SecurityFilterChain,
  SimpleGrantedAuthority,
  Value,
} from 'vernal';
import { authenticated, content, get, header, oauth2Client, post, startsWith, status, user } from 'vernal/test';
import { authorizationServer, SERVICE_CLIENT } from '../../support/authorizationServer.js';
import { useBoot } from '../../support/bootApplication.js';
import { identityProvider, keysOf, samlResponse } from '../../support/identityProvider.js';
import { chainOf, WhoAmI } from '../../support/securedApplication.js';
import { serve, servletOf } from '../../support/serve.js';
import { sample, useSamples } from './support.js';

describe("The manual's sample of", () => {
  const { start } = useSamples();
  const { folderOf } = useBoot();

  it('a JwtDecoder checks the key and the audience', async () => {
    const { privateKey } = keysOf('idp');
    const publicKey = createPublicKey(privateKey);
    const folder = folderOf({ 'public.pem': publicKey.export({ type: 'spki', format: 'pem' }) });
    @Configuration
    class ApiSecurity {
      @Bean
      api(http: HttpSecurity): SecurityFilterChain {
        return http
          .authorizeHttpRequests((rules) => rules.anyRequest().hasAuthority('SCOPE_read'))
          .oauth2ResourceServer((server) => server.jwt(Customizer.withDefaults()))
          .build();
      }

      @Bean({ type: JwtDecoder })
      async jwtDecoder(@Value('${shop.public-key}') pem: Resource): Promise<JwtDecoder> {
        const key = await RsaKeyConverters.x509().convert(pem.getInputStream());
        const decoder = NimbusJwtDecoder.withPublicKey(key).build();
        decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(new JwtAudienceValidator('orders')));
        return decoder;
      }
    }
    const { mvc } = await start([ApiSecurity, WhoAmI], `--shop.public-key=file:${folder}/public.pem`);
    const call = (audience: string, scope: string) => {
      const claims = JwtClaimsSet.builder().subject('ann').audience([audience]).claim('scope', scope).build();
      const token = NimbusJwtEncoder.withKeyPair(publicKey, privateKey).build().encode(JwtEncoderParameters.from(claims));
      return mvc.perform(get('/').header('Authorization', `Bearer ${token.getTokenValue()}`));
    };
    await call('orders', 'read').andExpect(content().string('/ as ann'));
    await call('orders', 'write').andExpect(status().isForbidden());
    await call('billing', 'read').andExpect(status().isUnauthorized());
  });

  describe('an OAuth 2.0 client', () => {
    let server: Awaited<ReturnType<typeof authorizationServer>>;
    before(async () => (server = await authorizationServer()));
    after(() => server.stop());

    it('is registered by discovery', async () => {
      @Configuration
      class Clients {
        @Bean({ type: ClientRegistrationRepository })
        async registrations(@Value('${shop.issuer}') issuer: string): Promise<ClientRegistrationRepository> {
          const found = await ClientRegistrations.fromIssuerLocation(issuer);
          return new InMemoryClientRegistrationRepository(found.registrationId('work').clientId('shop').scope('openid').build());
        }
      }
      const { mvc } = await start(
        [Clients, chainOf((http) => http.oauth2Login(Customizer.withDefaults()))],
        `--shop.issuer=${server.issuer}`,
      );
      await mvc
        .perform(get('/oauth2/authorization/work'))
        .andExpect(header().string('Location', startsWith(`${server.issuer}/auth?`)));
    });

    it("calls a service with the user's token", async () => {
      const echo = servletOf((request, response) =>
        response.getWriter().write(JSON.stringify([request.getHeader('Authorization')])),
      );
      const calendar = await serve((context) => context.addServlet('echo', echo).addMapping('/'));
      const calendarUrl = `http://127.0.0.1:${calendar.port}/events`;
      @RestController
      class Events {
        @GetMapping('/events')
        async events(@RegisteredOAuth2AuthorizedClient('calendar') client: OAuth2AuthorizedClient) {
          const headers = { authorization: `Bearer ${client.getAccessToken().getTokenValue()}` };
          return (await fetch(calendarUrl, { headers })).json();
        }
      }
      const settings = [`provider.calendar.issuer-uri=${server.issuer}`, 'registration.calendar.client-id=shop'];
      try {
        const { mvc } = await start([Events], ...settings.map((each) => `--spring.security.oauth2.client.${each}`));
        await mvc
          .perform(get('/events').with(user('ann')).with(oauth2Client('calendar')))
          .andExpect(content().json(['Bearer access-token']));
      } finally {
        await calendar.stop();
      }
    });

    it('gets a token outside a request', async () => {
      const job = (await ClientRegistrations.fromIssuerLocation(server.issuer))
        .registrationId('job')
        .clientId(SERVICE_CLIENT.id)
        .clientSecret(SERVICE_CLIENT.secret)
        .authorizationGrantType(AuthorizationGrantType.CLIENT_CREDENTIALS);
      const registrations = new InMemoryClientRegistrationRepository(job.build());
      const clientService = new InMemoryOAuth2AuthorizedClientService(registrations);
      const manager = new AuthorizedClientServiceOAuth2AuthorizedClientManager(registrations, clientService);
      const client = await manager.authorize(OAuth2AuthorizeRequest.withClientRegistrationId('job').principal('nightly').build());
      expect(client?.getAccessToken().getExpiresAt()).to.be.above(new Date());
      expect(server.requests.at(-1)).to.equal('POST /token');
    });
  });

  it('SAML logs in by properties, and turns groups into roles', async () => {
    @Configuration
    class Groups {
      @Bean
      provider(): OpenSaml5AuthenticationProvider {
        const converter = new OpenSaml5AuthenticationProvider.ResponseAuthenticationConverter();
        converter.setGrantedAuthoritiesConverter((assertion) =>
          (assertion.getAttribute('groups') ?? []).map((group) => new SimpleGrantedAuthority(`ROLE_${group}`)),
        );
        const provider = new OpenSaml5AuthenticationProvider();
        provider.setResponseAuthenticationConverter(converter);
        return provider;
      }
    }
    const idp = await identityProvider();
    const keys = folderOf({ 'shop.key': keysOf('sp').keyPem, 'shop.crt': keysOf('sp').pem });
    const args = [
      `--spring.config.import=file:${sample('saml.yml')}`,
      `--KEYS=${keys}`,
      `--IDP_METADATA_URL=${idp.origin}/metadata`,
    ];
    const { mvc } = await start([Groups], ...args).finally(idp.stop);
    const acs = 'https://shop.example/login/saml2/sso/corp';
    const response = await samlResponse({ entityId: 'urn:example:shop', acs }, null);
    await mvc
      .perform(post(acs).param('SAMLResponse', btoa(response)))
      .andExpect(authenticated().withUsername('alice@example.com').withRoles('staff', 'r&d'));
  });
});
