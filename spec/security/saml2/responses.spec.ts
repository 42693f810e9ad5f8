import { deflateRawSync } from 'node:zlib';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  Customizer,
  Duration,
  InternalAuthenticationServiceException,
  JdbcSaml2ReplayCache,
  JdbcTemplate,
  OpenSaml5AuthenticationProvider,
  type Saml2AuthenticatedPrincipal,
  Saml2AuthenticationToken,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';
import { SamlThread } from '../../../src/security/saml2/internal/SamlThread.js';
import { UsedAssertions } from '../../../src/security/saml2/provider/service/authentication/internal/UsedAssertions.js';
import { captureLogs } from '../../support/captureLogs.js';
import { onEachDatabase } from '../../support/databases.js';
import { failureOf } from '../../support/failureOf.js';
import { type Answering, ISSUER, inMinutes, samlResponse } from '../../support/identityProvider.js';
import { WhoAmI, chainOf } from '../../support/securedApplication.js';
import { SP, browserOf, registration, repositoryOf } from './site.js';

const SIGNATURES = /<ds:Signature.*?<\/ds:Signature>/gs;
const ASSERTION = /<saml:Assertion .*<\/saml:Assertion>/s;
const OTHER = 'https://other.example/acs';
const assertionOf = (xml: string) => ASSERTION.exec(xml)![0];
const asRoot = (xml: string) => xml.replace(SIGNATURES, '').replace('alice@', 'root@');

type Case = Answering & { after?: (xml: string) => string };

const ACCEPTED: Record<string, Case> = {
  'signed twice': {},
  'with only its assertion signed': { signs: 'assertion' },
  'signed only as a whole': { signs: 'response' },
  'whose signed assertion is encrypted': { signs: 'assertion', encryptsFor: 'sp' },
  'encrypted with GCM': { signs: 'assertion', encryptsFor: 'sp', gcm: true },
  'signed after its assertion was encrypted': { signs: 'response', encryptsFor: 'sp' },
  'that expired within the clock skew': {
    get values() {
      return { ConditionsNotOnOrAfter: inMinutes(-1), SubjectConfirmationDataNotOnOrAfter: inMinutes(-1) };
    },
  },
  'that the provider sent unasked': { values: { InResponseTo: '' } },
  'with a comment in the name, which stays whole': { after: (xml) => xml.replace('alice@example', 'alice@example<!---->') },
  'with a byte-order mark and a declaration': { after: (xml) => `\ufeff<?xml version="1.0"?>\r\n${xml}` },
};

const REFUSED: Record<string, [string, Case]> = {
  'with no signature': ['invalid_signature', { after: (xml) => xml.replace(SIGNATURES, '') }],
  'that is encrypted but unsigned': [
    'invalid_signature',
    { signs: 'response', encryptsFor: 'sp', gcm: true, after: (xml) => xml.replace(SIGNATURES, '') },
  ],
  'signed with another key': ['invalid_signature', { signer: 'stranger' }],
  'whose signed assertion was altered': [
    'invalid_signature',
    { signs: 'assertion', after: (xml) => xml.replace('alice@', 'root@') },
  ],
  'altered under the signature of the whole': [
    'invalid_signature',
    { signs: 'response', after: (xml) => xml.replace('staff', 'admin') },
  ],
  'altered outside its intact assertion': [
    'invalid_signature',
    { after: (xml) => xml.replace('IssueInstant="2', 'IssueInstant="3') },
  ],
  'with a second, unsigned assertion': [
    'malformed_response_data',
    { signs: 'assertion', after: (xml) => xml.replace(ASSERTION, (real) => asRoot(real) + real) },
  ],
  'whose signed assertion is wrapped in an unsigned one': [
    'invalid_signature',
    {
      signs: 'assertion',
      after: (xml) =>
        xml.replace(ASSERTION, (real) => asRoot(real).replace('</saml:Assertion>', `<saml:Advice>${real}</saml:Advice>$&`)),
    },
  ],
  'whose signed assertion was moved aside for an altered copy': [
    'invalid_signature',
    {
      signs: 'assertion',
      after: (xml) =>
        xml.replace(ASSERTION, (real) => `<samlp:Extensions>${real}</samlp:Extensions>${real.replace('alice@', 'root@')}`),
    },
  ],
  'that is signed, but wrapped in an unsigned one': [
    'invalid_signature',
    { signs: 'response', after: (xml) => asRoot(xml).replace('<samlp:Status>', `<samlp:Extensions>${xml}</samlp:Extensions>$&`) },
  ],
  'whose signed assertion has a twin in another namespace': [
    'invalid_signature',
    {
      signs: 'assertion',
      after: (xml) => xml.replace('</samlp:Response>', asRoot(assertionOf(xml)).replace(':2.0:assertion', ':other') + '$&'),
    },
  ],
  'whose conditions have expired': [
    'invalid_assertion',
    {
      get values() {
        return { ConditionsNotOnOrAfter: inMinutes(-6) };
      },
    },
  ],
  'whose confirmation has expired': [
    'invalid_assertion',
    {
      get values() {
        return { SubjectConfirmationDataNotOnOrAfter: inMinutes(-6) };
      },
    },
  ],
  'that is not valid yet': [
    'invalid_assertion',
    {
      get values() {
        return { ConditionsNotBefore: inMinutes(60) };
      },
    },
  ],
  'with a time that is none': ['invalid_assertion', { values: { ConditionsNotBefore: 'yesterday' } }],
  'for another destination': ['invalid_destination', { values: { Destination: OTHER } }],
  'for another recipient': ['invalid_assertion', { values: { SubjectRecipient: OTHER } }],
  'for another audience': ['invalid_assertion', { values: { Audience: OTHER } }],
  'for no audience': [
    'invalid_assertion',
    { edit: (xml) => xml.replace(/<saml:AudienceRestriction>.*<\/saml:AudienceRestriction>/, '') },
  ],
  'with an unknown condition': ['invalid_assertion', { edit: (xml) => xml.replace('</saml:Conditions>', '<saml:Condition/>$&') }],
  'that is not for a bearer': ['invalid_assertion', { edit: (xml) => xml.replace('cm:bearer', 'cm:holder-of-key') }],
  'from another issuer': ['invalid_issuer', { values: { Issuer: OTHER } }],
  'whose assertion is from another issuer': [
    'invalid_issuer',
    { signs: 'assertion', values: { Issuer: OTHER }, after: (xml) => xml.replace(OTHER, ISSUER) },
  ],
  'to another request': ['invalid_in_response_to', { values: { InResponseTo: 'ARQ1' } }],
  'to another request, passed off as unasked': [
    'invalid_assertion',
    { signs: 'assertion', values: { InResponseTo: 'ARQ1' }, after: (xml) => xml.replace(' InResponseTo="ARQ1"', '') },
  ],
  'that reports a failure': ['invalid_response', { values: { StatusCode: 'urn:oasis:names:tc:SAML:2.0:status:Responder' } }],
  'that names nobody': ['subject_not_found', { values: { NameID: '' } }],
  'encrypted for another key': ['decryption_error', { encryptsFor: 'stranger' }],
  'with a DOCTYPE': ['malformed_response_data', { after: (xml) => `<!DOCTYPE r [<!ENTITY a "b">]>${xml}` }],
  'that is cut short': ['malformed_response_data', { after: (xml) => xml.slice(0, -20) }],
  'with too many elements': [
    'malformed_response_data',
    { after: (xml) => xml.replace('<samlp:Status>', `${'<a/>'.repeat(2000)}$&`) },
  ],
  'that breaks a limit under its encryption': [
    'malformed_response_data',
    { signs: 'response', encryptsFor: 'sp', edit: (xml) => xml.replace('s-1', 's'.repeat(3000)) },
  ],
  'that is another kind of message': ['unknown_response_class', { after: assertionOf }],
};

describe('saml2Login()', () => {
  let context;
  let send;
  before(async () => {
    const chain = chainOf((http) =>
      http.authorizeHttpRequests((rules) => rules.anyRequest().permitAll()).saml2Login(Customizer.withDefaults()),
    );
    @SpringBootApplication({ components: [WhoAmI, chain, repositoryOf(registration())] })
    class App {}
    context = await SpringApplication.run(App, '--server.address=127.0.0.1', '--server.port=0', '--server.shutdown=immediate');
    const origin = `http://127.0.0.1:${context.getWebServer().getPort()}`;
    send = async (line, headers, body) => {
      const [method, path] = line.split(' ');
      const answer = await fetch(origin + path, { method, headers, body, redirect: 'manual' });
      return {
        location: answer.headers.get('location'),
        text: await answer.text(),
        cookie: answer.headers.getSetCookie()[0]?.split(';')[0],
      };
    };
  });
  after(() => context.close());

  async function attempt({ after = (xml) => xml, ...how }: Case) {
    const browser = browserOf(send);
    const xml = after(await samlResponse(SP, (await browser.start()).id, how));
    let answer;
    const logs = await captureLogs(async () => (answer = await browser.deliver(xml)), 'info');
    return {
      location: answer.location,
      log: logs.map(({ message }) => message).join('\n'),
      page: (await browser.send('GET /me')).text,
    };
  }

  it('keeps a name with a no-break space apart from the name without', async () => {
    expect((await attempt({ values: { NameID: '\n  root\u00a0\n' } })).page).to.equal('/me as root\u00a0');
  });

  for (const [title, how] of Object.entries(ACCEPTED)) {
    it(`accepts a response ${title}`, async () => {
      expect(await attempt(how)).to.deep.equal({ location: '/', log: '', page: '/me as alice@example.com' });
    });
  }

  for (const [title, [code, how]] of Object.entries(REFUSED)) {
    it(`refuses a response ${title}`, async () => {
      const { log, ...outcome } = await attempt(how);
      expect(outcome).to.deep.equal({ location: '/login?error', page: '/me as anonymousUser' });
      expect(log)
        .to.contain(`[${code}]`)
        .and.not.match(/alice|other\.example/);
    });
  }

  it('refuses an answer in another browser than the one that asked, and still takes it in that one', async () => {
    const [asker, other] = [browserOf(send), browserOf(send)];
    const xml = await samlResponse(SP, (await asker.start()).id);
    expect((await other.deliver(xml)).location).to.equal('/login?error');
    expect((await asker.deliver(xml)).location).to.equal('/');
  });

  for (const asked of [true, false]) {
    it(`takes ${asked ? 'an answer' : 'an unasked response'} once, however many copies arrive at once or later`, async () => {
      const first = browserOf(send);
      const xml = await samlResponse(SP, asked ? (await first.start()).id : null);
      const copy = () => Object.assign(browserOf(send), { cookie: first.cookie }).deliver(xml);
      const answers = [...(await Promise.all(Array.from({ length: 6 }, copy))), await copy()];
      expect(answers.map(({ location }) => location).sort()).to.deep.equal(['/', ...Array(6).fill('/login?error')]);
    });
  }

  it('finds the registration by the issuer where the URL names none', async () => {
    expect((await browserOf(send).deliver(await samlResponse(SP, null), '/login/saml2/sso')).location).to.equal('/');
  });

  it('reads only the top of a long response to find its issuer', async () => {
    const xml = (await samlResponse(SP, null)).replace('<samlp:Status>', `${'<a/>'.repeat(3000)}</broken>$&`);
    const logs = await captureLogs(() => browserOf(send).deliver(xml, '/login/saml2/sso'), 'info');
    expect(logs.map(({ message }) => message).join()).to.include('more than 2000 elements');
  });

  it('takes a deflated response in a GET, but not one that inflates past the limit', async () => {
    const get = (xml) =>
      browserOf(send).send(
        `GET /login/saml2/sso/corp?SAMLResponse=${encodeURIComponent(deflateRawSync(xml).toString('base64'))}`,
      );
    const xml = await samlResponse(SP, null, { signs: 'assertion' });
    expect((await get(xml + ' '.repeat(600_000))).location).to.equal('/login?error');
    expect((await get(xml)).location).to.equal('/');
  });

  it('refuses a missing, empty or garbled parameter', async () => {
    for (const form of [{}, { SAMLResponse: '' }, { SAMLResponse: '%%%' }] as Record<string, string>[]) {
      expect((await browserOf(send).send('POST /login/saml2/sso/corp', form)).location).to.equal('/login?error');
    }
  });
});

describe('OpenSaml5AuthenticationProvider', () => {
  const tokenOf = async (how?: Answering) =>
    new Saml2AuthenticationToken(registration().build(), await samlResponse(SP, null, how));

  it('gives the name, typed attributes, session index and authorities', async () => {
    const user = await new OpenSaml5AuthenticationProvider().authenticate(await tokenOf());
    const principal = user.getPrincipal() as Saml2AuthenticatedPrincipal;
    expect(Object.fromEntries(principal.getAttributes())).to.deep.equal({
      groups: ['staff', 'r&d'],
      level: [3],
      active: [false],
    });
    expect([principal.getName(), principal.getRelyingPartyRegistrationId(), principal.getSessionIndexes()]).to.deep.equal([
      'alice@example.com',
      'corp',
      ['s-1'],
    ]);
    expect(user.getAuthorities().map((each) => each.getAuthority())).to.deep.equal(['ROLE_USER', 'FACTOR_SAML_RESPONSE']);
  });

  it('setClockSkew() narrows the times that pass', async () => {
    const provider = new OpenSaml5AuthenticationProvider();
    provider.setClockSkew(Duration.ofSeconds(10));
    const token = await tokenOf({
      get values() {
        return { ConditionsNotOnOrAfter: inMinutes(-1) };
      },
    });
    expect((await failureOf(provider.authenticate(token))).message).to.contain('expired');
  });

  it('setMaxNodes() sets the size that passes', async () => {
    const provider = new OpenSaml5AuthenticationProvider();
    provider.setMaxNodes(20);
    expect((await failureOf(provider.authenticate(await tokenOf()))).message).to.contain('more than 20 elements');
  });

  describe('given a CBC text that was altered', () => {
    /** Flips bits of one byte of the assertion's text: a negative place counts from its end. */
    const altered = (xml: string, place: number, bits: number) =>
      xml.replace(/(?<=CipherValue>)[^<]{600,}/, (text) => {
        const bytes = Buffer.from(text, 'base64');
        bytes[(bytes.length + place) % bytes.length] ^= bits;
        return bytes.toString('base64');
      });
    const refusalOf = async (xml: string, provider = new OpenSaml5AuthenticationProvider()) => {
      const { cause, message } = await failureOf(
        provider.authenticate(new Saml2AuthenticationToken(registration().build(), xml)),
      );
      return `${cause} ${message}`;
    };

    it('says the same of bad padding, bad XML and a bad signature', async () => {
      const xml = await samlResponse(SP, null, { signs: 'assertion', encryptsFor: 'sp' });
      const other = await samlResponse(SP, null, { signs: 'assertion', encryptsFor: 'sp', signer: 'stranger' });
      const texts = [altered(xml, -17, 0x80), altered(xml, 0, 1), altered(xml, 7, 1), other];
      const refusals = new Set(await Promise.all(texts.map((text) => refusalOf(text))));
      expect([...refusals]).to.have.length(1);
      expect([...refusals][0]).to.include('no more can be said');
    });

    it('does not decrypt it under a signature of the whole, nor without one after setUnsignedCbcAllowed(false)', async () => {
      const provider = new OpenSaml5AuthenticationProvider();
      provider.setUnsignedCbcAllowed(false);
      const xml = await samlResponse(SP, null, { signs: 'response', encryptsFor: 'sp' });
      expect(await refusalOf(altered(xml, -17, 0x80), provider)).to.include('unsigned, altered');
      expect(await refusalOf(xml.replace(SIGNATURES, ''), provider)).to.include('CBC in an unsigned response. Have');
      expect((await provider.authenticate(new Saml2AuthenticationToken(registration().build(), xml))).isAuthenticated()).to.equal(
        true,
      );
    });
  });

  it('refuses what another process has used, and so does the next provider that is asked', async () => {
    const [provider, token] = [new OpenSaml5AuthenticationProvider(), await tokenOf()];
    provider.setReplayCache(async () => false);
    for (const each of [provider, new OpenSaml5AuthenticationProvider()])
      expect((await failureOf(each.authenticate(token))).message).to.contain('used before');
  });
});

describe('SamlThread', () => {
  it('takes the cheapest job first, and turns the dearest away when too many wait', async () => {
    const [thread, ends] = [new SamlThread(2), [] as string[]];
    const run = (cost: number) =>
      thread.run('isSigned', '<a/>', [], cost).then(
        (signed) => ends.push(`${cost} ${signed}`),
        (failure) => ends.push(`${cost} ${failure.name}`),
      );
    await Promise.all([5, 9, 7, 1].map(run));
    expect(ends).to.deep.equal(['9 InternalAuthenticationServiceException', '5 false', '1 false', '7 false']);
  });

  it('gives up on each job that takes too long', async () => {
    const thread = new SamlThread(2, 1);
    const failures = await Promise.all([1, 2].map((cost) => failureOf(thread.run('isSigned', '<a/>', [], cost))));
    for (const { message } of failures) expect(message).to.include('more than 1 ms');
  });
});

describe('UsedAssertions', () => {
  it('fails when full rather than forget one, and makes room as they expire', () => {
    const clock = sinon.useFakeTimers({ now: 1e12, toFake: ['Date'] });
    try {
      const used = new UsedAssertions(1);
      expect(used.markUsed('a', Date.now() + 1000)).to.equal(true);
      expect(() => used.markUsed('b', Date.now() + 1000)).to.throw(InternalAuthenticationServiceException);
      clock.tick(61_000);
      expect(used.markUsed('b', Date.now() + 1000)).to.equal(true);
    } finally {
      clock.restore();
    }
  });
});

onEachDatabase('JdbcSaml2ReplayCache', (dataSource) => {
  it('says yes to one of many callers, and drops old rows', async () => {
    const jdbc = new JdbcTemplate(dataSource());
    await jdbc.execute(
      'create table saml2_used_assertions (assertion_key varchar(43) primary key, expires_at timestamp not null)',
    );
    await new JdbcSaml2ReplayCache(jdbc).markUsed('old', new Date(inMinutes(-60)));
    const answers = await Promise.all(
      Array.from({ length: 8 }, () => new JdbcSaml2ReplayCache(jdbc).markUsed('new', new Date(inMinutes(5)))),
    );
    expect(answers.filter(Boolean)).to.have.length(1);
    expect(await jdbc.queryForList('select assertion_key from saml2_used_assertions', String)).to.deep.equal(['new']);
  });
});
