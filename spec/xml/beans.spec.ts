import { expect } from 'chai';
import {
  BCryptPasswordEncoder,
  Component,
  ConstructorProperties,
  DaoAuthenticationProvider,
  HttpStatus,
  PasswordEncoder,
  PropertyType,
  ProviderManager,
  RegexRequestMatcher,
  RoleHierarchy,
  SimpleGrantedAuthority,
  User,
  Value,
} from 'vernal';
import { signaturesOf, SIGNATURE_NAMES } from '../../src/xml/beans/internal/signatures.js';
import { ClassTable } from '../../src/xml/internal/ClassTable.js';
import { failureOf } from '../support/failureOf.js';
import { requestTo } from '../support/securedSites.js';
import { beans, xmlApplications } from './xmlApplications.js';

const events: string[] = [];

@ConstructorProperties(['label', 'size', 'open'])
class Box {
  content: unknown = null;
  sizes = new Map<string, number>();
  flags: boolean[] = [];

  constructor(
    readonly label: string = '',
    readonly size: number = 0,
    readonly open: boolean = true,
  ) {}

  @ConstructorProperties(['size'])
  static sized(size: number): Box {
    return new Box('made', size);
  }

  async copy() {
    return new Box(`copy of ${this.label}`);
  }

  setContent(content: unknown) {
    this.content = content;
  }

  @PropertyType({ mapOf: Number })
  setSizes(sizes: Map<string, number>) {
    this.sizes = sizes;
  }

  @PropertyType([Boolean])
  setFlags(flags: boolean[]) {
    this.flags = flags;
  }

  async start() {
    await Promise.resolve();
    events.push(`start ${this.label}`);
  }

  stop() {
    events.push(`stop ${this.label}`);
  }
}

class Plain {
  constructor(readonly value: unknown) {}
}

@Component
class Scanned {
  @Value('${word}') word!: string;
}

const S = 'org.springframework.security';
const classes = { app: { Box, Plain }, 'app.scan': { Scanned } };

describe('XmlBeanDefinitionReader', () => {
  const { contextOf } = xmlApplications();
  const load = (body: string, files = {}, attributes = '') => contextOf(beans(body, attributes), classes, files);
  const boxOf = async (body: string, files = {}) => (await load(body, files)).getBean('a', Box);
  beforeEach(() => void events.splice(0));

  it('converts arguments that go by position, index, name and c: attribute', async () => {
    for (const given of [
      '><constructor-arg value="7"/><constructor-arg value="2"/><constructor-arg value="false"/>',
      '><constructor-arg index="2" value="false"/><constructor-arg value="7"/><constructor-arg name="size" value=" 2 "/>',
      'c:open="false" c:_0="7" c:size="2">',
    ])
      expect(await boxOf(`<bean id="a" class="app.Box" ${given}</bean>`)).to.include({ label: '7', size: 2, open: false });
  });

  it('builds lists, sets, maps, props, inner beans and nulls', async () => {
    const box = await boxOf(`<bean id="a" class="app.Box" p:flags="true, false">
      <property name="sizes"><props><prop key="__proto__"> 3 </prop></props></property>
      <property name="content"><map>
        <entry key="set"><set value-type="int"><value>1</value><value>1</value></set></entry>
        <entry key="list"><list><null/><idref bean="a"/><value><![CDATA[<b>]]></value><bean class="app.Plain" c:_0="x"/></list></entry>
        <entry key="status"><util:constant static-field="org.springframework.http.HttpStatus.GONE"/></entry>
      </map></property></bean>`);
    expect(box.flags).to.eql([true, false]);
    expect([...box.sizes]).to.eql([['__proto__', 3]]);
    const content = Object.fromEntries(box.content as Map<string, unknown>);
    expect(content).to.eql({ set: new Set([1]), list: [null, 'a', '<b>', new Plain('x')], status: HttpStatus.GONE });
  });

  it('shares util: collections, and converts them where they are used', async () => {
    const context = await load(
      `<util:list id="list"><value>false</value></util:list><util:properties id="sizes" location="classpath:s.properties"/>
      <bean id="a" class="app.Box" p:flags-ref="list" p:sizes-ref="sizes" p:content-ref="list"/>`,
      { 's.properties': 'x=4' },
    );
    const box = context.getBean(Box);
    expect([box.flags, [...box.sizes]]).to.eql([[false], [['x', 4]]]);
    expect(box.content).to.equal(context.getBean('list'));
  });

  it('inherits from a parent that is declared later, and merges collections on request', async () => {
    const box =
      await boxOf(`<bean id="a" parent="other" c:size="2"><property name="flags"><list merge="true"><value>no</value></list></property></bean>
      <alias name="base" alias="other"/>
      <bean id="base" abstract="true" class="app.Box" c:label="x" c:size="1"><property name="flags"><list><value>yes</value></list></property></bean>`);
    expect([box.label, box.size, box.flags]).to.eql(['x', 2, [true, false]]);
  });

  it('calls static and asynchronous factory methods', async () => {
    const context = await load(`<bean id="b" factory-bean="a" factory-method="copy"/>
      <bean id="a" class="app.Box" factory-method="sized" c:size="3"/>`);
    expect(context.getBean('a')).to.include({ size: 3 });
    expect(context.getBean('b')).to.include({ label: 'copy of made' });
  });

  it('runs init and destroy methods, by depends-on and by the defaults of the file, but not for a lazy bean', async () => {
    const context = await load(
      `<bean class="app.Box" c:label="x" depends-on="y"/><bean id="y" class="app.Box" c:label="y" destroy-method=""/>
      <bean class="app.Box" c:label="z" lazy-init="true"/><bean class="app.Plain" c:_0="v"/>`,
      {},
      'default-init-method="start" default-destroy-method="stop"',
    );
    await context.close();
    expect(events).to.eql(['start y', 'start x', 'stop x']);
  });

  it('wires setters in a circle, and by name', async () => {
    const context = await load(
      '<bean id="a" class="app.Box" autowire="byName"/><bean id="content" class="app.Box" p:content-ref="a"/>',
    );
    expect((context.getBean('a', Box).content as Box).content).to.equal(context.getBean('a'));
  });

  it('imports by relative path and wildcard, and leaves out inactive profiles', async () => {
    const context = await load('<import resource="classpath:parts/**/*-beans.xml"/><import resource="parts/one-beans.xml"/>', {
      'parts/one-beans.xml': beans(
        '<import resource="../two.xml"/><beans profile="prod"><bean id="p" class="app.Gone" p:x="${no}"/></beans>',
      ),
      'parts/deep/other-beans.xml': beans('<bean id="deep" class="app.Box"/>', 'profile="dev, !prod"'),
      'two.xml': beans('<bean id="two" class="app.Box"/>'),
    });
    expect(context.getBeanNamesForType(Box)).to.eql(['deep', 'two']);
  });

  it('fills placeholders from a configurer bean, also for scanned components', async () => {
    const context = await load(
      `<bean id="a" class="\${type}" c:label="\${word}"/><context:component-scan base-package="app"/>
      <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer">
        <property name="locations"><list><value>classpath:1.properties</value><value>classpath:2.properties</value></list></property></bean>`,
      { '1.properties': 'word=first\ntype=app.Box', '2.properties': 'word=second' },
    );
    expect([context.getBean(Box).label, context.getBean(Scanned).word]).to.eql(['second', 'second']);
  });

  it("converts the arguments of Spring's own classes, and takes the setters that old versions had", async () => {
    const context =
      await load(`<bean id="matcher" class="${S}.web.util.matcher.RegexRequestMatcher" c:pattern="/a" c:httpMethod="GET" c:caseInsensitive="false"/>
      <bean id="encoder" class="${S}.crypto.bcrypt.BCryptPasswordEncoder" c:strength="4"/>
      <bean id="user" class="${S}.core.userdetails.User" c:_0="u" c:_1="1" c:_2="false" c:_3="true" c:_4="true" c:_5="true"><constructor-arg><list/></constructor-arg></bean>
      <bean id="users" class="${S}.provisioning.InMemoryUserDetailsManager" c:users-ref="user"/>
      <bean class="${S}.authentication.ProviderManager"><property name="providers"><list><ref local="dao"/></list></property></bean>
      <bean id="dao" class="${S}.authentication.dao.DaoAuthenticationProvider" p:userDetailsService-ref="users" p:hideUserNotFoundExceptions="false"/>
      <bean class="${S}.access.hierarchicalroles.RoleHierarchyImpl" p:hierarchy="A > B"/>
      <bean id="noop" class="${S}.crypto.password.NoOpPasswordEncoder" factory-method="getInstance" lazy-init="true"/>`);
    expect(context.getBean(RegexRequestMatcher).matches(requestTo('GET /A'))).to.equal(false);
    expect(await context.getBean(BCryptPasswordEncoder).encode('x')).to.match(/^\$2a\$04\$/);
    expect(context.getBean(User).isEnabled()).to.equal(false);
    expect(context.getBean(ProviderManager).getProviders()).to.eql([context.getBean(DaoAuthenticationProvider)]);
    expect(context.getBean(RoleHierarchy).getReachableGrantedAuthorities([new SimpleGrantedAuthority('A')])).to.have.length(2);
    expect(context.getBeanNamesForType(PasswordEncoder)).to.eql(['encoder', 'noop']);
  });

  it('lists signatures only for classes and types that exist', async () => {
    const table = await ClassTable.load({});
    for (const name of SIGNATURE_NAMES()) {
      const found = ['security', 'web', 'boot'].some((layer) => table.find(`org.springframework.${layer}.${name.split('.')[0]}`));
      expect(found || ['ErrorPage', 'ServletRegistrationBean'].includes(name), name).to.equal(true);
      expect(signaturesOf(name, table)).to.not.eql([]);
    }
  });

  const MISTAKES = {
    '<baen class="app.Box"/>': 'cannot hold <baen>. The nearest valid name is "bean"',
    '<bean clas="app.Box"/>': 'nearest valid name is "class"',
    '<bean class="app.Bx"/>':
      'not offered to XML. Add it to the classes given to the reader. The nearest valid name is "app.Box"',
    [`<bean class="${S}.web.LogutFilter"/>`]: 'nearest valid name is "LogoutFilter"',
    '<bean class="app.Box" p:contnet="x"/>': 'nearest valid name is "content"',
    '<bean class="app.Box" c:lable="x"/>': 'nearest valid name is "label"',
    '<bean id="box" class="app.Box" p:content-ref="bx" lazy-init="true"/>':
      '"bx" does not exist. The nearest valid name is "box"',
    '<bean class="app.Box" init-method="strat"/>': 'nearest valid name is "start"',
    '<bean class="app.Box" scope="session"/>': '"session" is no value for "scope"',
    '<bean class="app.Box" c:_0="x" c:_1="many"/>': 'must be a number',
    '<bean class="app.Box" c:_1="1"/>': 'no argument at index 0',
    '<bean class="app.Box" p:content="false"/>': 'looks like a boolean or a number',
    '<bean class="app.Plain" c:_0="5"/>': 'looks like a boolean or a number',
    '<bean class="app.Box" p:content="${missing}"/>': "'missing' is not set",
    '<bean class="app.Box" p:content="#{1 + 1}"/>': 'expressions are not supported',
    '<bean id="a" class="app.Box"/><bean id="a" class="app.Box"/>': 'already used',
    '<bean id="a" parent="a"/>': 'its own ancestor',
    '<import resource="beans.xml"/>': 'imports itself',
    '<import resource="gone.xml"/>': 'does not exist',
    '<aop:config/>': 'is not supported',
    '<bean class="java.lang.ProcessBuilder"/>': 'no class',
    '<bean class="Function"/>': 'not offered',
    '<bean class="app.Box$constructor"/>': 'not offered',
    '<bean class="app.Box" factory-method="constructor"/>': 'no method "constructor"',
    '<bean class="app.Box" factory-method="bind"/>': 'no method "bind"',
    '<bean class="app.Box" init-method="__defineGetter__"/>': 'no method',
    '<bean class="app.Box" p:__proto__="x"/>': 'no property',
    '<bean class="app.Box" p:__proto__.polluted="x"/>': '__proto__',
    '<bean class="app.Box" p:constructor.prototype.polluted="x"/>': 'constructor',
    '<util:constant static-field="app.Box.prototype"/>': 'no constant',
  };
  for (const [body, message] of Object.entries(MISTAKES)) {
    it(`stops at ${body}, with the file and line`, async () => {
      const failure = await failureOf(load(`\n\n${body}`));
      expect(failure.message)
        .to.match(/beans\.xml.*, line 3: /)
        .and.include(message);
    });
  }

  describe('on files as people save them,', () => {
    const text = beans(
      '\n<!-- a box -->\n<bean id="a" class=" app.Box ">\n<constructor-arg><value>\n  Grüße\n</value></constructor-arg></bean>',
    );
    const declared = (charset: string) => `<?xml version="1.0" encoding="${charset}"?>\n${text}`;
    const FORMS = {
      'a byte-order mark': Buffer.from(`\ufeff${declared('UTF-8')}`),
      'UTF-16': Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'),
      'ISO-8859-1': Buffer.from(declared('ISO-8859-1'), 'latin1'),
      'CR LF and a blank first line': `\n${declared('UTF-8')}`.replaceAll('\n', '\r\n'),
      'the DTD': `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">${text.replace(/ xmlns\S+"/g, '')}`,
      'entities of its own': `<!DOCTYPE beans [<!ENTITY u "&#252;"><!ENTITY g 'Gr&u;ße'>]>${text.replace('Grüße', '&g;')}`,
    };
    for (const [form, content] of Object.entries(FORMS)) {
      it(`reads ${form}`, async () => expect((await contextOf(content, classes)).getBean(Box).label).to.equal('Grüße'));
    }

    const doubling = Array.from({ length: 15 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(9)}">`).join('');
    const using = (declarations: string) => `<!DOCTYPE beans [${declarations}]>${text.replace('Grüße', '&e15;')}`;
    const REFUSED = {
      'is external': using('<!ENTITY e15 SYSTEM "other.txt">'),
      'entities expand past the limit': using(`<!ENTITY e0 "">${doubling}`),
      'limit of 16 levels': using('<!ENTITY e15 "&e15;">'),
      'parameter entity': using('<!ENTITY % p SYSTEM "other.txt"> %p;'),
      'nest deeper': beans('<beans>'.repeat(200)),
      'not well-formed': beans('<bean></baen>'),
      'not valid UTF-8': Buffer.from(text, 'latin1'),
      'no element': '',
      'larger than the limit': beans(' '.repeat(5_000_000)),
    };
    for (const [message, content] of Object.entries(REFUSED)) {
      it(`refuses one, saying "${message}"`, async () => {
        expect((await failureOf(contextOf(content, classes, { 'other.txt': 'x' }))).message)
          .to.include(message)
          .and.include('beans.xml');
      });
    }
  });
});
