import { createHash, createSecretKey, randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { SignJWT } from 'jose';
import {
  AccessDeniedException,
  BadOpaqueTokenException,
  Bean,
  Configuration,
  Customizer,
  DefaultOAuth2AuthenticatedPrincipal,
  FilterChainProxy,
  HttpSecurity,
  ImportResource,
  JwtDecoder,
  NimbusJwtDecoder,
  Order,
  PreAuthorize,
  Secured,
  SecurityContextHolder,
  SecurityFilterChain,
  SessionRegistry,
  SpringBootApplication,
  TestingAuthenticationToken,
  WebApplicationContextUtils,
  WebSecurityConfiguration,
} from 'vernal';
import { useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { embeddedDatabase } from '../support/databases.js';
import { failureOf } from '../support/failureOf.js';
import type { Served } from '../support/serve.js';
import { LISTENER, component, security, xmlApplications } from './xmlApplications.js';

const S = 'org.springframework.security';
const USERS = `<authentication-manager alias="manager"><authentication-provider><user-service id="users">
  <user name="ann" password="{noop}pw" authorities="ROLE_USER"/><user name="root" password="{noop}pw" authorities="ROLE_ADMIN"/>
  </user-service></authentication-provider></authentication-manager>`;
const ALL = '<intercept-url pattern="/**" access="isAuthenticated()"/>';
const NO_CSRF = '<csrf disabled="true"/>';

const as = (user: string, password = 'pw') => ({ headers: { authorization: `Basic ${btoa(`${user}:${password}`)}` } });
const statuses = (site: Pick<Served, 'send'>, ...requests: [string, object?][]) =>
  Promise.all(requests.map(async ([line, sent]) => (await site.send(line, sent)).status));
const rootOf = (site: Served) => WebApplicationContextUtils.getRequiredWebApplicationContext(site.container.getServletContext());

describe('The security namespace', () => {
  const { secured, deploy, contextOf, folderOf } = xmlApplications();
  const { boot } = useBoot();

  it('gives auto-config a login page, Basic and logout', async () => {
    const site = await secured(`<http auto-config="true">${ALL}</http>${USERS}`);
    expect((await site.send('GET /x')).headers.location).to.equal('/login');
    expect((await site.send('GET /login')).text).to.include('name="_csrf"');
    expect((await site.send('GET /x', as('ann'))).text).to.equal('ann');
    expect(await statuses(site, ['POST /logout'])).to.eql([403]);
  });

  it('limits sessions and remembers users, with aliases for both parts', async () => {
    const site =
      await secured(`<http>${ALL}${NO_CSRF}<form-login/><logout/><remember-me services-alias="services" remember-me-cookie="keep"/>
      <session-management><concurrency-control expired-url="/late" session-registry-alias="registry"/></session-management></http>${USERS}`);
    const first = await site.send('POST /login', { body: 'username=ann&password=pw' });
    const second = await site.send('POST /login', { body: 'username=ann&password=pw&remember-me=on' });
    expect((await site.send('GET /x', { headers: { cookie: first.cookie } })).headers.location).to.equal('/late');
    expect((await site.send('GET /x', { headers: { cookie: /keep=[^;]+/.exec(second.cookie)![0] } })).text).to.equal('ann');
    expect(await rootOf(site).getBean('registry', SessionRegistry).getAllPrincipals()).to.have.length(1);
    expect(rootOf(site).containsBean('services')).to.equal(true);
  });

  it('reads role lists, Ant patterns and channels as old versions did', async () => {
    const site = await secured(`<http use-expressions="false" request-matcher="ant"><http-basic/>
      <intercept-url pattern="/**/*.do" access="ROLE_ADMIN, ROLE_OWNER"/><intercept-url pattern="/pay" requires-channel="https"/>
      <intercept-url pattern="/in" access="IS_AUTHENTICATED_FULLY"/>
      <port-mappings><port-mapping http="81" https="444"/></port-mappings></http>${USERS}`);
    const answers = await statuses(site, ['GET /a/b.do', as('ann')], ['GET /a/b.do', as('root')], ['GET /in'], ['GET /other']);
    expect(answers).to.eql([403, 200, 401, 200]);
    expect((await site.send('GET /pay', { headers: { host: 'localhost:81' } })).headers.location).to.equal(
      'https://localhost:444/pay',
    );
  });

  for (const [handler, attributes] of [
    ['Http', ''],
    ['Web', ''],
    ['Web', 'use-authorization-manager="false"'],
  ]) {
    it(`evaluates rules with a Default${handler}SecurityExpressionHandler bean ${attributes}`, async () => {
      const site = await secured(`<http request-matcher="ciRegex" ${attributes}><http-basic/><expression-handler ref="handler"/>
        <intercept-url pattern="/A.*" access="hasRole('USER') and hasIpAddress('127.0.0.1')"/></http>${USERS}
        <b:bean id="handler" class="${S}.web.access.expression.Default${handler}SecurityExpressionHandler"><b:property name="roleHierarchy">
        <b:bean class="${S}.access.hierarchicalroles.RoleHierarchyImpl" factory-method="fromHierarchy" c:_0="ROLE_ADMIN > ROLE_USER"/></b:property></b:bean>`);
      expect(await statuses(site, ['GET /ab', as('root')], ['GET /ab'])).to.eql([200, 401]);
    });
  }

  it('checks passwords by hash, from a properties file, and with a manager for each chain', async () => {
    const site = await secured(
      `<http pattern="/old" authentication-manager-ref="old">${ALL}<http-basic/></http><http>${ALL}<http-basic/></http>
      <authentication-manager id="old"><authentication-provider><password-encoder hash="sha-256"/>
      <user-service properties="/WEB-INF/users.properties"/></authentication-provider></authentication-manager>${USERS}`,
      {},
      { 'WEB-INF/users.properties': `bob=${createHash('sha256').update('pw').digest('hex')},ROLE_USER,enabled` },
    );
    const answers = await statuses(
      site,
      ['GET /old', as('bob')],
      ['GET /old', as('ann')],
      ['GET /x', as('bob')],
      ['GET /x', as('ann')],
    );
    expect(answers).to.eql([200, 401, 401, 200]);
  });

  it('writes the headers that are stated, beside the default ones that stay on', async () => {
    const site =
      await secured(`<http>${ALL}<http-basic/><cors configuration-source-ref="cors"/><headers><cache-control disabled="true"/>
      <xss-protection block="false"/><referrer-policy policy="same-origin"/><content-security-policy report-only="true" policy-directives="a 'b';
        c 'd'"/></headers></http>${USERS}
      <b:bean id="cors" class="org.springframework.web.cors.UrlBasedCorsConfigurationSource"><b:property name="corsConfigurations"><b:map>
      <b:entry key="/**"><b:bean class="org.springframework.web.cors.CorsConfiguration" p:allowedOrigins="http://a.example" p:allowCredentials="false"/>
      </b:entry></b:map></b:property></b:bean>`);
    const { headers } = await site.send('GET /x', { headers: { origin: 'http://a.example' } });
    expect(headers).to.include({
      'x-frame-options': 'DENY',
      'x-xss-protection': '1',
      'referrer-policy': 'same-origin',
      'content-security-policy-report-only': "a 'b'; c 'd'",
      'access-control-allow-origin': 'http://a.example',
    });
    expect(headers).to.not.have.any.keys('pragma', 'access-control-allow-credentials');
  });

  it('reads users from a database, with the bean named passwordEncoder', async function () {
    this.timeout(60_000);
    const database = await embeddedDatabase();
    class Databases {
      static shared = () => database;
    }
    const site = await secured(
      `<b:bean id="db" class="my.Databases" factory-method="shared"/><http><http-basic/><intercept-url pattern="/**" access="hasRole('DBA')"/></http>
      <b:bean id="passwordEncoder" class="${S}.crypto.password.NoOpPasswordEncoder" factory-method="getInstance"/>
      <authentication-manager><authentication-provider><jdbc-user-service data-source-ref="db" role-prefix="ROLE_"
        users-by-username-query="select 'dan' as n, 'pw' as p, true as e where 'dan' = ?"
        authorities-by-username-query="select 'dan' as n, 'DBA' as a where 'dan' = ?"/></authentication-provider></authentication-manager>`,
      { my: { Databases } },
    );
    expect(await statuses(site, ['GET /x', as('dan')], ['GET /x', as('dan', 'no')], ['GET /x', as('eve')])).to.eql([
      200, 401, 401,
    ]);
  });

  it('asks an introspector about opaque tokens', async () => {
    class Introspector {
      introspect(token: string) {
        if (token !== 'good') throw new BadOpaqueTokenException('unknown');
        return new DefaultOAuth2AuthenticatedPrincipal('svc', new Map([['active', true]]), []);
      }
    }
    const site = await secured(
      `<b:bean id="asks" class="my.Introspector"/><http>${ALL}
      <oauth2-resource-server><opaque-token introspector-ref="asks"/></oauth2-resource-server></http>`,
      { my: { Introspector } },
    );
    const [good, bad] = ['good', 'bad'].map((token) => ({ headers: { authorization: `Bearer ${token}` } }));
    expect(await statuses(site, ['GET /x', good], ['GET /x', bad])).to.eql([200, 401]);
  });

  it('uses the firewall that it is given, and logs requests under <debug>', async () => {
    const logs = await captureLogs(async () => {
      const site = await secured(`<debug/><http-firewall ref="wall"/><http>${ALL}<http-basic/></http>${USERS}
        <b:bean id="wall" class="${S}.web.firewall.StrictHttpFirewall" p:allowSemicolon="true" p:allowUrlEncodedPercent="false"/>`);
      expect(await statuses(site, ['GET /a;b', as('ann')], ['GET /a%25', as('ann')])).to.eql([200, 400]);
    });
    expect(JSON.stringify(logs)).to.include('debugging is on');
  });

  it('accepts bearer tokens', async () => {
    const key = createSecretKey(randomBytes(32));
    @Configuration
    class Keys {
      @Bean
      decoder(): JwtDecoder {
        return NimbusJwtDecoder.withSecretKey(key).build();
      }
    }
    const site = await secured(
      `<b:bean class="my.Keys"/><http create-session="stateless"><intercept-url pattern="/**" access="hasAuthority('SCOPE_a')"/>
      <oauth2-resource-server><jwt decoder-ref="decoder"/></oauth2-resource-server></http>`,
      { my: { Keys } },
    );
    const bearer = async (scope: string) => ({
      headers: {
        authorization: `Bearer ${await new SignJWT({ sub: 'svc', scope }).setProtectedHeader({ alg: 'HS256' }).sign(key)}`,
      },
    });
    expect((await site.send('POST /x', await bearer('a'))).text).to.equal('svc');
    expect((await site.send('GET /x', await bearer('b'))).headers['www-authenticate']).to.include('insufficient_scope');
    expect(await statuses(site, ['GET /x'])).to.eql([401]);
  });

  const FILTERS = `<b:bean id="entry" class="${S}.web.authentication.www.BasicAuthenticationEntryPoint" p:realmName="r"/>
    <b:bean id="basic" class="${S}.web.authentication.www.BasicAuthenticationFilter" c:authenticationManager-ref="manager" c:authenticationEntryPoint-ref="entry"/>
    <b:bean id="translate" class="${S}.web.access.ExceptionTranslationFilter" c:_0-ref="entry"/>
    <b:bean id="guard" class="${S}.web.access.intercept.FilterSecurityInterceptor" p:authenticationManager-ref="manager">
      <b:property name="accessDecisionManager"><b:bean class="${S}.access.vote.AffirmativeBased"><b:constructor-arg><b:bean class="${S}.access.vote.RoleVoter"/></b:constructor-arg></b:bean></b:property>
      <b:property name="securityMetadataSource"><filter-security-metadata-source use-expressions="false">
        <intercept-url pattern="/**" access="ROLE_ADMIN"/></filter-security-metadata-source></b:property></b:bean>${USERS}`;
  const CHAINS =
    '<filter-chain pattern="/open/**" filters="none"/><filter-chain pattern="/**" filters="basic, translate,guard"/>';
  const PROXIES = {
    '<filter-chain>': `class="${S}.web.FilterChainProxy"><b:constructor-arg><b:list>${CHAINS}</b:list></b:constructor-arg>`,
    '<filter-chain-map>': `class="${S}.web.FilterChainProxy"><filter-chain-map request-matcher="ant">${CHAINS}</filter-chain-map>`,
    "Acegi's lines": `class="org.acegisecurity.util.FilterChainProxy"><b:property name="filterInvocationDefinitionSource"><b:value>
      PATTERN_TYPE_APACHE_ANT
      /open/**=#NONE#
      /**=basic,translate,guard
      </b:value></b:property>`,
  };
  for (const [form, proxy] of Object.entries(PROXIES)) {
    it(`serves a FilterChainProxy bean that is set up by ${form}`, async () => {
      const site = await secured(`<b:bean id="springSecurityFilterChain" ${proxy}</b:bean>${FILTERS}`);
      expect(await statuses(site, ['GET /open/a'], ['GET /a'], ['GET /a', as('ann')], ['GET /a', as('root')])).to.eql([
        200, 401, 403, 200,
      ]);
    });
  }

  @Configuration
  class CodeChain {
    @Bean
    @Order(1)
    chain(http: HttpSecurity): SecurityFilterChain {
      return http
        .securityMatcher('/code')
        .authorizeHttpRequests((rules) => rules.anyRequest().hasRole('ADMIN'))
        .httpBasic(Customizer.withDefaults())
        .build();
    }
  }
  const BOTH = `<http><intercept-url pattern="/error" access="permitAll"/>${ALL}<http-basic/></http>${USERS}`;

  it('serves its chains together with those of @Bean methods, under Boot', async () => {
    @SpringBootApplication({ components: [CodeChain] })
    @ImportResource(`file:${folderOf({ 'security.xml': security(BOTH) })}/security.xml`)
    class App {}
    expect(await statuses(await boot(App), ['GET /code', as('ann')], ['GET /x', as('ann')], ['GET /x'])).to.eql([403, 404, 401]);
  });

  it('lets a proxy under another name serve the chains of WebSecurityConfiguration', async () => {
    @Configuration
    class Workaround {
      @Bean
      aggregate(configuration: WebSecurityConfiguration): FilterChainProxy {
        return new FilterChainProxy(configuration.springSecurityFilterChain().getFilterChains());
      }
    }
    const proxy = component('filter', 'aggregate', 'org.springframework.web.filter.DelegatingFilterProxy', '/*');
    const site = await deploy(
      {
        'WEB-INF/web.xml': `<web-app>${LISTENER}${proxy}${component('servlet', 'who', 'app.Who', '/')}</web-app>`,
        'WEB-INF/applicationContext.xml': security(`<context:component-scan base-package="my"/>${BOTH}`),
      },
      { my: { CodeChain, Workaround } },
    );
    expect(await statuses(site, ['GET /code', as('ann')], ['GET /x', as('ann')], ['GET /x'])).to.eql([403, 200, 401]);
  });

  for (const element of [
    '<method-security secured-enabled="true"/>',
    '<global-method-security pre-post-annotations="enabled" secured-annotations="enabled"/>',
  ]) {
    it(`guards methods under ${element}`, async () => {
      class Vault {
        @PreAuthorize("hasRole('USER')")
        async look() {
          return 'gold';
        }

        @Secured('ROLE_ADMIN')
        async empty() {}
      }
      const vault = (await contextOf(security(`${element}<b:bean class="my.Vault"/>`), { my: { Vault } })).getBean(Vault);
      await SecurityContextHolder.runAs(new TestingAuthenticationToken('ann', 'pw', 'ROLE_USER'), async () => {
        expect(await vault.look()).to.equal('gold');
        expect(await failureOf(() => vault.empty())).to.be.instanceOf(AccessDeniedException);
      });
    });
  }

  const http = (body: string, attributes = '') => `<http ${attributes}>${body}<http-basic/>${ALL}</http>`;
  const MISTAKES = {
    [http('<intercept-urls pattern="/a" access="denyAll"/>')]: 'nearest valid name is "security:intercept-url"',
    [http('<intercept-url pattern="/a" acess="denyAll"/>')]: 'nearest valid name is "access"',
    [http('<intercept-url pattern="/a"/>')]: 'needs "access"',
    [http('<intercept-url pattern="/a" access="hasRol(\'A\')"/>')]: 'hasRol',
    [http('<intercept-url pattern="/a" access="ROLE_A"/>')]: 'use-expressions="false"',
    [http('<intercept-url pattern="/**/a/**" access="denyAll"/>')]: 'request-matcher="ant"',
    [http('<csrf disabled="nope"/>')]: 'true or false',
    [http('<csrf/><csrf disabled="true"/>')]: 'only one <csrf>',
    [http('<csrf token-repository-ref="users"/>')]: 'must be a CsrfTokenRepository',
    [http('<custom-filter ref="f" after="LOGUT_FILTER"/>')]: 'nearest valid name is "LOGOUT_FILTER"',
    [http('<custom-filter ref="f" position="CSRF_FILTER"/>')]: 'CsrfFilter has this position',
    [http('<headers><hpkp/></headers>')]: 'not supported',
    [http('<headers><referrer-policy policy="sometimes"/></headers>')]: 'must be one of',
    [http('<jee mappable-roles="a"/>')]: 'not supported',
    [http('<x509 subject-principal-regex="OU=(.*?),"/>')]: 'principal-extractor-ref',
    [http('<session-management/>', 'create-session="stateless"')]: 'does not go with',
    [http('', 'pattern="/a" security="none"')]: 'takes no children',
    [`<http>${ALL}</http>`]: 'no way to ask for a login',
    '<http><http-basic/></http>': 'has no rule',
    '<global-method-security><protect-pointcut expression="x" access="y"/></global-method-security>': 'not supported',
  };
  for (const [body, message] of Object.entries(MISTAKES)) {
    it(`stops at ${body}, with the file and line`, async () => {
      const filter = '<b:bean id="f" class="org.springframework.web.filter.RequestContextFilter"/>';
      const failure = await failureOf(contextOf(security(`\n${body}${filter}${USERS}`)));
      expect(failure.message)
        .to.match(/beans\.xml.*, line 2: /)
        .and.include(message);
    });
  }
});
