import { join } from 'node:path';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import sinon from 'sinon';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { failureOf } from '../support/failureOf.js';

describe('SpringApplication configuration', () => {
  const { boot, folderOf } = useBoot();
  const home = process.cwd();
  afterEach(() => process.chdir(home));

  /** Runs in a folder with these files, whose `cp/` is the class path. */
  async function start(files, { args = [], env = {}, components = [], setUp = (_application) => undefined } = {}) {
    const folder = folderOf(files);
    process.chdir(folder);
    sinon.stub(process, 'env').value({ ...process.env, ...env });
    const application = new v.SpringApplication(
      new v.DefaultResourceLoader([join(folder, 'cp')]),
      bareApplication(...components),
    );
    setUp(application);
    const { environment, context } = await boot(application, '--server.port=-1', ...args);
    return { context, environment, read: (...keys) => keys.map((key) => environment.getProperty(key)) };
  }

  it('lets each file override those that Boot ranks lower', async () => {
    const ranked = [
      'cp/application.yaml',
      'cp/application.yml',
      'cp/application.properties',
      'cp/config/application.properties',
      'cp/application-dev.properties',
      'application.properties',
      'config/application.yml',
      'config/a/application.properties',
      'config/b/application.properties',
      'config/application-dev.yml',
      'application-eu.properties',
    ];
    const keys = ranked.map((_name, index) => `k${index}`);
    // Each file sets its own key and that of the next, which must win it.
    const files = Object.fromEntries(ranked.map((name, index) => [name, `k${index}: ${name}\nk${index + 1}: ${name}`]));
    const { read } = await start(files, { args: ['--spring.profiles.active=dev,eu'] });
    expect(read(...keys)).to.eql(ranked);
  });

  it('ranks arguments, JSON, variables, files and defaults', async () => {
    const { read } = await start(
      { 'application.properties': 'a=file\nb=file\nmy.max-size=file\nd=file' },
      {
        args: ['--a=argument'],
        env: { SPRING_APPLICATION_JSON: '{"a":"json","b":"json","list":[{"x":1}]}', B: 'variable', MY_MAXSIZE: 'variable' },
        setUp: (application) => application.setDefaultProperties({ d: 'default', e: 'default' }),
      },
    );
    expect(read('a', 'b', 'my.max-size', 'd', 'e', 'list[0].x')).to.eql(['argument', 'json', 'variable', 'file', 'default', '1']);
  });

  it('activates additional, included, active and grouped profiles, and their documents', async () => {
    const yaml = [
      'spring.profiles: { active: prod, include: [base], group: { prod: [db] } }\nx: none\ny: none',
      'spring.config.activate.on-profile: db & !test\nx: db',
      'spring.config.activate.on-profile: [test, other]\ny: test',
      'spring.config.activate.on-cloud-platform: heroku\ny: cloud',
    ].join('\n---\n');
    const { environment, read } = await start(
      { 'application.yml': yaml },
      { setUp: (application) => application.setAdditionalProfiles('extra') },
    );
    expect(environment.getActiveProfiles()).to.eql(['extra', 'base', 'prod', 'db']);
    expect(read('x', 'y')).to.eql(['db', 'none']);
  });

  it('reads the default profile while none is active', async () => {
    expect((await start({ 'application-default.properties': 'x=1' })).read('x')).to.eql(['1']);
  });

  it('follows imports once, relative to their file, and lets them override it', async () => {
    const { read } = await start(
      {
        'config/application.properties':
          'x=main\nname=more\nspring.config.import=${name}.yml, optional:absent.yml, file:.env[.properties], configtree:secrets/, env:EXTRA',
        'config/more.yml': 'x: more\nspring.config.import: application.properties',
        '.env': 'y=dotenv',
        'secrets/db/password': 'hush\n',
      },
      { env: { EXTRA: 'z=variable' } },
    );
    expect(read('x', 'y', 'db.password', 'z')).to.eql(['more', 'dotenv', 'hush', 'variable']);
  });

  it('replaces the places with spring.config.location, and adds to them with additional-location', async () => {
    const files = { 'shop.properties': 'x=default', 'etc/shop.yml': 'y: etc\nz: etc', 'one.properties': 'z=one' };
    const args = [
      '--spring.config.name=shop',
      '--spring.config.location=file:etc/',
      '--spring.config.additional-location=one.properties',
    ];
    expect((await start(files, { args })).read('x', 'y', 'z')).to.eql([null, 'etc', 'one']);
  });

  it('gives random numbers from a range of 64 bits, and names an empty range', async () => {
    const { read } = await start({
      'application.properties': 'x=${random.long[9000000000000000000,9000000000000000001]}\ny=${random.int(0)}',
    });
    expect(read('x')).to.eql(['9000000000000000000']);
    expect(() => read('y')).to.throw('${random.int(0)} has no number');
  });

  it('reads a file with a byte-order mark and CR LF, and random values', async () => {
    const { read } = await start({ 'application.properties': '\ufeffx=é\r\ny=${random.int[5,6]}\r\nz=${random.uuid}\r\n' });
    expect(read('x', 'y')).to.eql(['é', '5']);
    expect(read('z')[0]).to.have.length(36);
  });

  for (const [files, args, message] of [
    [{}, ['--spring.config.location=absent.yml'], '"absent.yml" does not exist'],
    [{}, ['--spring.config.location=file:absent/'], 'does not exist'],
    [{ etc: '' }, ['--spring.config.location=etc'], 'must end in'],
    [{}, ['--spring.config.import=optional:configserver:x'], 'starts with "configserver:"'],
    [{}, ['--spring.profiles.active=../x'], 'not the name of a profile'],
    [{}, ['--spring.application.json={secret'], 'is not a JSON object'],
    [{ 'application.yml': 'spring.profiles: dev' }, [], 'no longer read'],
    [{ 'application-default.yml': 'spring.profiles.active: dev' }, [], 'for one profile only'],
  ]) {
    it(`refuses to start, saying: ${message}`, async () => {
      expect((await failureOf(start(files, { args }))).message)
        .to.include(message)
        .and.not.include('secret');
    });
  }

  describe('@ConfigurationProperties', () => {
    class Host {
      name = '';
      port = 0;
    }

    @v.ConfigurationProperties({ prefix: 'shop', ignoreUnknownFields: false })
    class Shop {
      pageSize = 20;
      open = false;
      untouched = 'kept';
      timeout = v.Duration.ZERO;
      tags: string[] = [];
      labels = new Map<string, string>();
      main = new Host();
      @Type(() => Host) mirrors: Host[] = [];
      @Type(() => Host) regions = new Map<string, Host>();
      #owner = '';
      sizeAtInit = 0;

      setOwner(owner: string) {
        this.#owner = owner.toUpperCase();
      }

      getOwner() {
        return this.#owner;
      }

      afterPropertiesSet() {
        this.sizeAtInit = this.pageSize;
      }
    }

    @v.EnableConfigurationProperties(Shop)
    class Config {
      @v.Bean
      @v.ConfigurationProperties('shop.main')
      host(): Host {
        return new Host();
      }
    }

    it('binds values, lists, maps and nested objects before init methods, by relaxed names', async () => {
      const yaml = `shop: { open: yes, timeout: 2m, tags: [a, b], labels: { a.b: c, __proto__: x }, owner: ann, main: { port: 81 },
        mirrors: [{ name: m, port: 82 }], regions: { eu: { port: 83 } } }`;
      const { context } = await start({ 'application.yml': yaml }, { components: [Config], env: { SHOP_PAGE_SIZE: '5' } });
      const shop = context.getBean(Shop);
      expect(shop).to.deep.include({ pageSize: 5, sizeAtInit: 5, open: true, untouched: 'kept', tags: ['a', 'b'] });
      expect([shop.timeout.toMinutes(), shop.getOwner(), shop.labels.get('a.b')]).to.eql([2, 'ANN', 'c']);
      expect([shop.main.port, shop.mirrors[0].port, shop.regions.get('eu').port, context.getBean(Host).port]).to.eql([
        81, 82, 83, 81,
      ]);
      expect(shop.mirrors[0]).to.be.instanceOf(Host);
    });

    it('names a property that is wrong, or unknown', async () => {
      expect((await failureOf(start({}, { components: [Config], args: ['--shop.page-size=many'] }))).message).to.include(
        "'shop.page-size' is wrong",
      );
      expect((await failureOf(start({}, { components: [Config], args: ['--shop.colour=red'] }))).message).to.include(
        'nothing for the property shop.colour',
      );
    });
  });
});
