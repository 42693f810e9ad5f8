import { rootCertificates } from 'node:tls';
import { X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import {
  BearerTokenAuthenticationFilter,
  BearerTokenAuthenticationToken,
  Customizer,
  DPoPAuthenticationToken,
  DelegatingJwtGrantedAuthoritiesConverter,
  Filter,
  InvalidBearerTokenException,
  Jwt,
  JwtAuthenticationConverter,
  JwtAuthenticationToken,
  JwtBearerTokenAuthenticationConverter,
  JwtDecoder,
  JwtGrantedAuthoritiesConverter,
  NimbusJwtDecoder,
  OAuth2AuthenticationException,
  OAuth2Error,
  OAuth2TokenValidatorResult,
  SimpleGrantedAuthority,
  UserDetailsService,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { causesOf } from '../../../../src/lang/internal/causesOf.js';
import { sha256Url } from '../../../../src/security/oauth2/jwt/internal/confirmation.js';
import { useBoot } from '../../../support/bootApplication.js';
import { failureOf } from '../../../support/failureOf.js';
import { TwoUsers, WhoAmI, applications, chainOf } from '../../../support/securedApplication.js';
import { RSA, SECRET, bearer, signed } from '../../../support/signedTokens.js';

const PREFIX = '--spring.security.oauth2.resourceserver.jwt';
const decoder = () => NimbusJwtDecoder.withSecretKey(SECRET).build();

describe('http.oauth2ResourceServer', () => {
  const start = applications();
  const { folderOf } = useBoot();
  const protect = (configure, more = (http) => http) =>
    start([
      WhoAmI,
      TwoUsers,
      chainOf((http) =>
        more(http.authorizeHttpRequests((rules) => rules.anyRequest().authenticated()).oauth2ResourceServer(configure)),
      ),
    ]);

  it('stops start-up without exactly one way to check tokens', async () => {
    const message = async (configure) => [...causesOf(await failureOf(protect(configure)))].map(String).join();
    expect(await message(Customizer.withDefaults())).to.contain('exactly one of');
    expect(await message((server) => server.jwt())).to.contain('no decoder');
    expect(await message((server) => server.opaqueToken().introspectionUri('https://issuer.example'))).to.contain('needs both');
  });

  it('keeps the text of a refusal from breaking out of the challenge', async () => {
    const refuse = (token) => {
      throw token === 'a'
        ? new InvalidBearerTokenException('x", realm="y')
        : new OAuth2AuthenticationException(new OAuth2Error('bad', 'x", y="\\\r\né'));
    };
    const { send } = await protect((server) => server.opaqueToken((opaque) => opaque.introspector(refuse)));
    const challenge = async (token) => (await send('GET /a', bearer(token))).headers.get('www-authenticate');
    expect(await challenge('a')).to.contain('error_description="The token is not valid",');
    expect(await challenge('b')).to.contain('error_description="x?, y=?????",');
  });

  it('refuses a bound token without its proof, whatever validator and converter it has', async () => {
    const certificate = new X509Certificate(rootCertificates[0]);
    const lax = decoder();
    lax.setJwtValidator(() => OAuth2TokenValidatorResult.success());
    const present = Filter.of((request, response, chain) => {
      if (request.getParameter('certificate') !== null)
        request.setAttribute('jakarta.servlet.request.X509Certificate', [certificate]);
      return chain.doFilter(request, response);
    });
    const toUser = (jwt) => Promise.resolve(UsernamePasswordAuthenticationToken.authenticated(jwt.getSubject(), null, []));
    for (const jwts of [lax, decoder()]) {
      const { send } = await protect(
        (server) => server.jwt((jwt) => jwt.decoder(jwts).jwtAuthenticationConverter(toUser)),
        (http) => http.addFilterBefore(present, BearerTokenAuthenticationFilter),
      );
      const status = async (path, cnf) => (await send(`GET ${path}`, bearer(await signed({ sub: 'a', cnf })))).status;
      const bound = { 'x5t#S256': sha256Url(certificate.raw) };
      expect(await status('/a?certificate', bound)).to.equal(200);
      expect([
        await status('/a', bound),
        await status('/a?certificate', { 'x5t#S256': 'other' }),
        await status('/a', { jkt: 'x' }),
      ]).to.eql([401, 401, 401]);
    }
  });

  it('challenges programs, and leaves browsers to form login', async () => {
    const { send } = await protect(
      (server) => server.jwt().decoder(decoder()),
      (http) => http.formLogin(Customizer.withDefaults()),
    );
    expect((await send('GET /a', { accept: 'text/html' })).location).to.equal('/login');
    expect((await send('GET /a', { accept: 'application/json' })).headers.get('www-authenticate')).to.match(/^Bearer /);
  });

  it("follows Boot's properties for a key file, audiences and claims, and makes no default user", async () => {
    const folder = folderOf({ 'key.pem': RSA.publicKey.export({ type: 'spki', format: 'pem' }) });
    const settings = [
      `public-key-location=file:${folder}/key.pem`,
      'jws-algorithms=PS256',
      'audiences=a,b',
      'principal-claim-name=email',
      'authority-prefix=',
      'authorities-claim-name=roles',
      'authorities-claim-delimiter=,',
    ];
    const { send, context } = await start([WhoAmI], { args: settings.map((setting) => `${PREFIX}.${setting}`) });
    const token = (aud) => signed({ aud, email: 'a@example.com', roles: 'X,,Y' }, { alg: 'PS256' }, RSA.privateKey);
    expect((await send('GET /a', bearer(await token('b')))).text).to.equal('/a as a@example.com');
    for (const aud of ['c', undefined]) expect((await send('GET /a', bearer(await token(aud)))).status).to.equal(401);
    const login = await context
      .getBean(JwtAuthenticationConverter)
      .convert(await context.getBean(JwtDecoder).decode(await token('a')));
    expect(login.getAuthorities().map((each) => each.getAuthority())).to.eql(['X', 'Y', 'FACTOR_BEARER']);
    expect(context.getBeanNamesForType(UserDetailsService)).to.eql([]);
  });
});

describe('logins by token', () => {
  const jwtWith = (scope) => Jwt.withTokenValue('hush').header('alg', 'none').subject('alice').claim('scope', scope).build();
  const names = (authorities) => authorities.map((each) => each.getAuthority());

  it('split scopes as Java does', () => {
    expect(names(new JwtGrantedAuthoritiesConverter().convert(jwtWith('a  b ')))).to.eql(['SCOPE_a', 'SCOPE_', 'SCOPE_b']);
    const grouped = new JwtGrantedAuthoritiesConverter();
    grouped.setAuthoritiesClaimDelimiter('(,)|(;)');
    expect(names(grouped.convert(jwtWith('a,b;c;')))).to.eql(['SCOPE_a', 'SCOPE_b', 'SCOPE_c']);
  });

  it('join the authorities of several converters, each once', async () => {
    const scopes = new JwtGrantedAuthoritiesConverter();
    const joined = new DelegatingJwtGrantedAuthoritiesConverter(
      scopes,
      () => Promise.resolve([new SimpleGrantedAuthority('X')]),
      scopes,
    );
    expect(names(await joined.convert(jwtWith('a')))).to.eql(['SCOPE_a', 'X']);
  });

  it('are authenticated only with authorities, and can be rebuilt', async () => {
    const jwt = jwtWith('a');
    expect([new JwtAuthenticationToken(jwt).isAuthenticated(), new JwtAuthenticationToken(jwt, null).isAuthenticated()]).to.eql([
      false,
      true,
    ]);
    const copy = new JwtAuthenticationToken(jwt, [], 'bob')
      .toBuilder()
      .authorities((all) => all.push(new SimpleGrantedAuthority('X')))
      .build();
    expect([copy.getName(), copy.getPrincipal() === jwt, names(copy.getAuthorities())]).to.eql(['bob', true, ['X']]);
    const opaque = (await new JwtBearerTokenAuthenticationConverter().convert(jwt)).toBuilder().build();
    expect([opaque.getName(), opaque.getTokenAttributes().get('scope'), names(opaque.getAuthorities())]).to.eql([
      'alice',
      'a',
      ['SCOPE_a', 'FACTOR_BEARER'],
    ]);
  });

  it('never show the token in their name or text', () => {
    const logins = [
      new BearerTokenAuthenticationToken('hush'),
      new DPoPAuthenticationToken('hush', 'hush', 'GET', 'x'),
      new JwtAuthenticationToken(jwtWith('a')),
    ];
    for (const login of logins) expect(login.getName() + String(login)).not.to.contain('hush');
  });
});
