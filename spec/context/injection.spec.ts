import { expect } from 'chai';
import { ApplicationContext } from '../../src/context/ApplicationContext.js';
import { AnnotationConfigApplicationContext } from '../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { Bean } from '../../src/context/annotation/Bean.js';
import { Configuration } from '../../src/context/annotation/Configuration.js';
import { Lazy } from '../../src/context/annotation/Lazy.js';
import { Primary } from '../../src/context/annotation/Primary.js';
import { Scope } from '../../src/context/annotation/Scope.js';
import {
  BeanCurrentlyInCreationException,
  BeanNotOfRequiredTypeException,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
  UnsatisfiedDependencyException,
} from '../../src/context/beans/factory/BeanExceptions.js';
import { BeanFactoryUtils } from '../../src/context/beans/factory/BeanFactoryUtils.js';
import { Autowired } from '../../src/context/beans/factory/annotation/Autowired.js';
import { Qualifier } from '../../src/context/beans/factory/annotation/Qualifier.js';
import { Value } from '../../src/context/beans/factory/annotation/Value.js';
import { Order } from '../../src/context/core/annotation/Order.js';
import { Converter } from '../../src/context/core/convert/converter/Converter.js';
import { Component } from '../../src/context/stereotype/Component.js';
import { Service } from '../../src/context/stereotype/Service.js';
import { GenericApplicationContext } from '../../src/context/support/GenericApplicationContext.js';
import { Duration } from '../../src/lang/Duration.js';
import { failureOf } from '../support/failureOf.js';
import { environmentWith, start } from './support.js';

abstract class Greeter {
  abstract greet(): string;
}
class Named extends Greeter {
  constructor(readonly name) {
    super();
  }
  greet() {
    return this.name;
  }
}

describe('injection', () => {
  @Configuration
  class Greeters {
    @Bean @Order(2) english(): Greeter {
      return new Named('hello');
    }
    @Bean({ name: ['french', 'fr'] }) @Order(1) second(): Greeter {
      return new Named('salut');
    }
    @Bean @Primary static german(): Greeter {
      return new Named('hallo');
    }
  }

  it('fills constructors, fields and setters by type, qualifier, alias and @Primary', async () => {
    @Service
    class User {
      @Autowired @Qualifier('fr') field: Greeter;
      @Autowired({ required: false }) absent: Date = new Date(5);
      viaSetter;
      constructor(
        readonly primary: Greeter,
        @Qualifier('english') readonly named: Greeter,
        readonly context: ApplicationContext,
      ) {}
      @Autowired @Qualifier('english') setGreeter(greeter: Greeter) {
        this.viaSetter = greeter;
      }
    }
    const context = await start(User, Greeters);
    const user = context.getBean(User);
    expect([user.primary, user.named, user.field, user.viaSetter].map((each) => each.greet())).to.eql([
      'hallo',
      'hello',
      'salut',
      'hello',
    ]);
    expect(user.absent.getTime()).to.equal(5);
    expect(user.context).to.equal(context);
  });

  it('gives lists and providers by @Order, and maps by name', async () => {
    @Component
    class User {
      @Autowired({ type: Greeter }) list: Greeter[];
      @Autowired({ mapOf: Greeter }) map;
      @Autowired({ providerOf: Greeter }) provider;
      constructor(@Autowired({ listOf: Date }) readonly none) {}
    }
    const user = (await start(User, Greeters)).getBean(User);
    expect(user.list.map((each) => each.greet())).to.eql(['salut', 'hello', 'hallo']);
    expect([...user.map.keys()]).to.have.members(['english', 'french', 'german']);
    expect(user.provider.orderedStream()).to.eql(user.list);
    expect(user.provider.getIfUnique().greet()).to.equal('hallo');
    expect(user.none).to.eql([]);
  });

  it('calls a method whose parameter is optional, and skips one that is optional as a whole', async () => {
    @Component
    class User {
      calls = [];
      @Autowired({
        parameters: [
          { type: Date, required: false },
          { listOf: Date, required: false },
        ],
      })
      setParts(date, dates) {
        this.calls.push([date, dates]);
      }
      @Autowired({ required: false }) setDate(date: Date) {
        this.calls.push(date);
      }
    }
    expect((await start(User)).getBean(User).calls).to.eql([[null, []]]);
  });

  it('converts @Value to the declared type', async () => {
    @Component
    class Settings {
      @Value('${port}') port: number;
      @Value('${timeout:20m}') timeout: Duration;
      @Value({ value: '${hosts}', type: [String] }) hosts;
      constructor(@Value('${strict:off}') readonly strict: boolean) {}
    }
    const context = new AnnotationConfigApplicationContext(Settings);
    context.setEnvironment(environmentWith({ port: '81', 'hosts[0]': 'a', 'hosts[1]': 'b' }));
    await context.refresh();
    const { port, timeout, hosts, strict } = context.getBean(Settings);
    expect([port, timeout.toMinutes(), hosts, strict]).to.eql([81, 20, ['a', 'b'], false]);
  });

  it('gives the singleton to a @Bean method that calls another, and honours overriding', async () => {
    class Base {
      @Bean first(): Greeter {
        return new Named('base');
      }
      @Bean pair(): Set<Greeter> {
        return new Set([this.first(), this.first()]);
      }
    }
    @Configuration
    class Derived extends Base {
      override first() {
        return new Named(`${super.first().greet()}!`);
      }
    }
    const context = await start(Derived);
    expect([...context.getBean('pair', Set)]).to.eql([context.getBean('first')]);
    expect(context.getBean(Greeter).greet()).to.equal('base!');
  });

  it('finds a bean by the class of its instance when it is declared more broadly', async () => {
    @Component
    class User {
      constructor(readonly named: Named) {}
    }
    @Configuration
    class Config {
      @Bean greeter(): Greeter {
        return new Named('x');
      }
    }
    expect((await start(User, Config)).getBean(User).named.name).to.equal('x');
  });

  it('adapts a plain function to its functional interface, and takes null for no bean', async () => {
    @Configuration
    class Config {
      @Bean({ type: Converter }) upper() {
        return (text) => text.toUpperCase();
      }
      @Bean({ type: Converter }) none() {
        return null;
      }
    }
    expect((await start(Config)).getBean(Converter).convert('a')).to.equal('A');
  });

  it('makes a prototype for each lookup, and a lazy bean only when it is used', async () => {
    let made = 0;
    @Component
    @Scope('prototype')
    class Fresh {}
    @Component
    @Lazy
    class Slow {
      #number = ++made;
      number() {
        return this.#number;
      }
    }
    @Component
    class User {
      @Autowired @Lazy slow: Slow;
    }
    const context = await start(Fresh, Slow, User);
    expect(context.getBean(Fresh)).not.to.equal(context.getBean(Fresh));
    expect(made).to.equal(0);
    expect(context.getBean(User).slow.number()).to.equal(1);
  });

  it('finds components beside the beans of methods through a provider or @Lazy after start-up, and never the asker', async () => {
    abstract class Check {}
    @Component
    @Primary
    class Scanned extends Check {}
    class Declared extends Check {}
    @Configuration
    class Config {
      @Bean declared(): Declared {
        return new Declared();
      }
    }
    @Component
    class All extends Check {
      @Autowired({ providerOf: Check }) provider;
      @Autowired({ type: Check }) @Lazy one;
    }
    const { provider, one } = (await start(Scanned, Config, All)).getBean(All);
    expect(provider.stream().map((each) => each.constructor)).to.eql([Scanned, Declared]);
    expect(provider.getObject()).to.be.instanceOf(Scanned);
    expect(one.constructor).to.equal(Scanned);
  });

  it('breaks a circle at a @Lazy list, set or map', async () => {
    abstract class Plugin {}
    @Component
    class Host extends Plugin {
      constructor(
        @Autowired({ listOf: Plugin }) @Lazy readonly list: Plugin[],
        @Autowired({ listOf: Plugin }) @Lazy readonly set: Set<Plugin>,
        @Autowired({ mapOf: Plugin }) @Lazy readonly map: Map<string, Plugin>,
        @Autowired({ listOf: Date, required: false }) @Lazy readonly none: Date[],
      ) {
        super();
      }
    }
    @Component
    class Guest extends Plugin {
      constructor(readonly host: Host) {
        super();
      }
    }
    const context = await start(Host, Guest);
    const { list, set, map, none } = context.getBean(Host);
    const guest = context.getBean(Guest);
    expect([[list].flat(), Object.values(list), [...set], [...map.keys()], none.length]).to.eql([
      [guest],
      [guest],
      [guest],
      ['guest'],
      0,
    ]);
  });

  it('finds an optional @Lazy bean whose method states no type', async () => {
    @Component
    class User {
      @Autowired({ type: Date, required: false }) @Lazy date = null;
    }
    @Configuration
    class Config {
      @Bean date() {
        return new Date(3);
      }
    }
    expect((await start(User, Config)).getBean(User).date?.getTime()).to.equal(3);
  });

  it('works without compiler metadata when types are stated, and says so when they are not', async () => {
    class Plain {
      constructor(readonly greeter) {}
    }
    expect((await failureOf(start(Plain))).message)
      .to.contain("parameter 1 of Plain's constructor")
      .and.contain('tsx');
    class Stated extends Plain {}
    Component({ parameters: [{ type: Greeter, qualifier: 'fr' }] })(Stated);
    expect((await start(Stated, Greeters)).getBean(Stated).greeter.greet()).to.equal('salut');
  });

  it('lists a bean whose method has no return type, or else refuses to start', async () => {
    @Configuration
    class Config {
      @Bean({ parameters: [[Greeter]] }) count(all): number {
        return all.length;
      }
      @Bean untyped() {
        return new Named('x');
      }
    }
    expect((await start(Config)).getBean('count')).to.equal(1);
    @Configuration
    class Late {
      @Bean processor() {
        return { postProcessAfterInitialization: (bean) => bean };
      }
    }
    expect((await failureOf(start(Late))).message).to.contain('@Bean({ type: BeanPostProcessor })');
  });

  it('names the path to a missing bean, and the candidate that did not declare its interface', async () => {
    @Component
    class Upper {
      convert(text) {
        return text;
      }
    }
    @Component
    class Inner {
      constructor(readonly converter: Converter<string, string>) {}
    }
    @Component
    class Outer {
      constructor(readonly inner: Inner) {}
    }
    const failure = await failureOf(start(Outer, Inner, Upper));
    expect(failure).to.be.instanceOf(UnsatisfiedDependencyException);
    expect(failure.message).to.contain('outer -> inner').and.contain("'upper'").and.contain('@Implements(Converter)');
  });

  it('names the rivals when several fit', async () => {
    @Configuration
    class Config {
      @Bean a(): Greeter {
        return new Named('a');
      }
      @Bean b(): Greeter {
        return new Named('b');
      }
      @Bean user(greeter: Greeter): string {
        return greeter.greet();
      }
    }
    const failure = await failureOf(start(Config));
    expect(failure.cause).to.be.instanceOf(NoUniqueBeanDefinitionException);
    expect(failure.message).to.contain('a, b');
  });

  it('names a circle, also one that closes after an await, and allows one of fields on request', async () => {
    @Configuration
    class Config {
      @Bean async a() {
        await Promise.resolve();
        return this.b();
      }
      @Bean async b() {
        await Promise.resolve();
        return this.a();
      }
    }
    expect((await failureOf(start(Config))).message).to.contain('a -> b -> a');
    @Component
    class A {
      @Autowired({ type: () => B }) b;
    }
    @Component
    class B {
      @Autowired a: A;
    }
    expect(await failureOf(start(A, B))).to.be.instanceOf(BeanCurrentlyInCreationException);
    const context = new AnnotationConfigApplicationContext(A, B);
    context.setAllowCircularReferences(true);
    await context.refresh();
    expect(context.getBean(A).b.a).to.equal(context.getBean(A));
  });

  it('starts a chain of 2,000 beans without running out of stack', async () => {
    const types = [class {}];
    for (let index = 0; index < 2000; index++) {
      const type = class {};
      Component({ value: `bean${index}`, parameters: [types[0]] })(type);
      types.unshift(type);
    }
    expect((await start(...types)).getBeanDefinitionCount()).to.equal(2001);
  });

  it("looks in the parent for what the child lacks, and lets the child's bean hide the parent's", async () => {
    const child = new GenericApplicationContext();
    child.registerBean('english', Greeter, () => new Named('hi'));
    child.setParent(await start(Greeters));
    await child.refresh();
    expect(child.getBean('fr', Greeter).greet()).to.equal('salut');
    expect([...child.getBeansOfType(Greeter).keys()]).to.eql(['english']);
    expect(
      [...BeanFactoryUtils.beansOfTypeIncludingAncestors(child, Greeter).values()].map((each) => each.greet()),
    ).to.have.members(['hi', 'salut', 'hallo']);
    expect(() => child.getBean('fr', Date)).to.throw(BeanNotOfRequiredTypeException);
    expect(() => child.getBean('other')).to.throw(NoSuchBeanDefinitionException);
  });
});
