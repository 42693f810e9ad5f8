import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { ApplicationContext } from '../../src/context/ApplicationContext.js';
import { ApplicationEvent } from '../../src/context/ApplicationEvent.js';
import { ApplicationListener } from '../../src/context/ApplicationListener.js';
import { AnnotationConfigApplicationContext } from '../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { Bean } from '../../src/context/annotation/Bean.js';
import { Configuration } from '../../src/context/annotation/Configuration.js';
import { DependsOn } from '../../src/context/annotation/DependsOn.js';
import { Lazy } from '../../src/context/annotation/Lazy.js';
import { PostConstruct } from '../../src/context/annotation/PostConstruct.js';
import { PreDestroy } from '../../src/context/annotation/PreDestroy.js';
import { Scope } from '../../src/context/annotation/Scope.js';
import { BeanDefinitionOverrideException } from '../../src/context/beans/factory/BeanExceptions.js';
import { DisposableBean } from '../../src/context/beans/factory/DisposableBean.js';
import { AutowireCapableBeanFactory } from '../../src/context/beans/factory/config/AutowireCapableBeanFactory.js';
import { BeanPostProcessor } from '../../src/context/beans/factory/config/BeanPostProcessor.js';
import { BeanDefinitionBuilder } from '../../src/context/beans/factory/support/BeanDefinitionBuilder.js';
import { Order } from '../../src/context/core/annotation/Order.js';
import { ContextRefreshedEvent } from '../../src/context/event/ContextRefreshedEvent.js';
import { EventListener } from '../../src/context/event/EventListener.js';
import { Component } from '../../src/context/stereotype/Component.js';
import { GenericApplicationContext } from '../../src/context/support/GenericApplicationContext.js';
import { Implements } from '../../src/lang/Implements.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { start } from './support.js';

describe('the life cycle of beans', () => {
  it("runs callbacks in Spring's order, awaiting each, and destroys in reverse", async () => {
    const log = [];
    @Implements(DisposableBean)
    class Full {
      setBeanName(name) {
        log.push(name);
      }
      setEnvironment() {
        log.push('environment');
      }
      setApplicationContext() {
        log.push('context');
      }
      @PostConstruct async post() {
        await sleep(1);
        log.push('post');
      }
      afterPropertiesSet() {
        log.push('set');
      }
      init() {
        log.push('init');
      }
      afterSingletonsInstantiated() {
        log.push('all');
      }
      @PreDestroy pre() {
        log.push('pre');
        throw new Error('no matter');
      }
      async destroy() {
        await sleep(1);
        log.push('destroy');
      }
      stop() {
        log.push('stop');
      }
    }
    @Configuration
    class Config {
      @Bean @DependsOn('full') later(): object {
        return { close: () => log.push('close') };
      }
      @Bean({ initMethod: 'init', destroyMethod: 'stop' }) full(): Full {
        return new Full();
      }
      @Bean static processor(): BeanPostProcessor {
        const note = (word) => (bean, name) => (name === 'full' && log.push(word), bean);
        return { postProcessBeforeInitialization: note('before'), postProcessAfterInitialization: note('after') };
      }
    }
    const context = await start(Config);
    expect(await captureLogs(() => context.close())).to.have.length(1);
    expect(log.join(' ')).to.equal('full environment context before post set init after all close pre destroy stop');
    expect(() => context.getBean(Full)).to.throw('is closed');
  });

  it('has refreshed by the time refresh() returns when nothing is asynchronous, and refreshes once', async () => {
    const context = new GenericApplicationContext();
    context.registerBean(Date, () => new Date(1));
    const refreshed = context.refresh();
    expect(context.getBeanFactory().containsSingleton('date')).to.equal(true);
    await refreshed;
    expect((await failureOf(context.refresh())).message).to.contain('only once');
  });

  it('can be closed by a listener that an asynchronous refresh is waiting for', async () => {
    const context = new GenericApplicationContext();
    context.registerBean(Date, () => sleep(1, new Date()));
    context.addApplicationListener(ApplicationListener.of(() => context.close(), ContextRefreshedEvent));
    await context.refresh();
    expect(context.isActive()).to.equal(false);
  });

  it('destroys what it had made when the refresh fails', async () => {
    let closed = false;
    @Configuration
    class Config {
      @Bean pool(): object {
        return { close: () => (closed = true) };
      }
      @Bean({ type: Date }) async broken() {
        throw new Error('down');
      }
    }
    const context = new AnnotationConfigApplicationContext(Config);
    expect((await failureOf(context.refresh())).message)
      .to.contain("'broken'")
      .and.contain('down');
    expect([closed, context.isActive()]).to.eql([true, false]);
  });

  it('has an async bean ready for synchronous code that looks it up, though it is declared later', async () => {
    @Component
    class Store {
      ready = false;
      async afterPropertiesSet() {
        await sleep(1);
        this.ready = true;
      }
    }
    @Configuration
    class Config {
      @Bean found(context: ApplicationContext): Array<unknown> {
        return [context.getBean(Date).getTime(), context.getBean(Store).ready];
      }
      @Bean({ type: Date }) async date() {
        await sleep(1);
        return new Date(7);
      }
    }
    expect((await start(Config, Store)).getBean('found')).to.eql([7, true]);
    class Early extends AnnotationConfigApplicationContext {
      async onRefresh() {
        expect(await this.getBeanAsync('found')).to.eql([7, true]);
      }
    }
    await new Early(Config, Store).refresh();
  });

  it('lends a builder a bean whose init method turns out to be async, and otherwise names the remedy', async () => {
    const log = [];
    @Component
    @Scope('prototype')
    class Builder {
      constructor(readonly context: ApplicationContext) {}
    }
    class Slow {
      @Bean slow(): Date {
        return Object.assign(new Date(), { afterPropertiesSet: () => sleep(2).then(() => log.push('ready')) });
      }
    }
    @Configuration
    class Building extends Slow {
      @Bean built(builder: Builder): Array<unknown> {
        return [builder.context.getBean(Date)];
      }
    }
    const context = await start(Builder, Building);
    expect([context.getBean('built')[0] === context.getBean(Date), log]).to.eql([true, ['ready']]);
    @Configuration
    class Hasty extends Slow {
      @Bean user(beans: ApplicationContext): Array<unknown> {
        return [beans.getBean(Date)];
      }
    }
    expect((await failureOf(start(Hasty))).message).to.contain("Add @DependsOn('slow') to 'user'");
  });

  it('fails the refresh when an async callback started by initializeBean fails', async () => {
    @Configuration
    class Config {
      @Bean built(factory: AutowireCapableBeanFactory): object {
        return [
          factory.initializeBean({ afterPropertiesSet: () => sleep(2).then(() => Promise.reject(new Error('late'))) }, 'inner'),
        ];
      }
    }
    expect((await failureOf(start(Config))).message)
      .to.contain("'inner'")
      .and.contain('late');
  });

  it('creates a lazy async bean once for callers that arrive together', async () => {
    @Configuration
    class Config {
      @Bean({ type: Date }) @Lazy async date() {
        await sleep(1);
        return new Date();
      }
    }
    const context = await start(Config);
    expect(() => context.getBean(Date)).to.throw('getBeanAsync');
    expect(new Set(await Promise.all([context.getBeanAsync(Date), context.getBeanAsync('date')])).size).to.equal(1);
  });

  it('gives what a FactoryBean makes, and the factory under &name', async () => {
    @Component
    class User {
      constructor(readonly date: Date) {}
    }
    @Component('date')
    class Dates {
      getObject() {
        return new Date(3);
      }
      getObjectType() {
        return Date;
      }
    }
    const context = await start(User, Dates);
    expect(context.getBean(User).date).to.equal(context.getBean('date'));
    expect(context.getBean('&date')).to.be.instanceOf(Dates);
  });

  it('asks an async FactoryBean once for callers that arrive together', async () => {
    let made = 0;
    @Component('date')
    class Dates {
      async getObject() {
        await sleep(1);
        return new Date(++made);
      }
      getObjectType() {
        return Date;
      }
    }
    const context = await start(Dates);
    await Promise.all([context.getBeanAsync(Date), context.getBeanAsync('date')]);
    expect([made, context.getBean(Date).getTime()]).to.eql([1, 1]);
  });

  it('has the refresh wait for the async callback of an object from createBean', async () => {
    class Helper {
      ready = false;
      async afterPropertiesSet() {
        await sleep(1);
        this.ready = true;
      }
    }
    @Component
    class Maker {
      helper: Helper;
      constructor(factory: AutowireCapableBeanFactory) {
        this.helper = factory.createBean(Helper);
      }
    }
    expect((await start(Maker)).getBean(Maker).helper.ready).to.equal(true);
  });

  it('takes no promise for the answer of isSingleton or supportsSourceType', async () => {
    @Component('date')
    class Dates {
      getObject = () => new Date();
      getObjectType = () => Date;
      isSingleton = async () => false;
    }
    const context = await start(Dates);
    expect(() => context.getBean('date')).to.throw('isSingleton() returned a promise');
    expect(() => context.isSingleton('date')).to.throw('isSingleton() returned a promise');
    context.addApplicationListener({ onApplicationEvent() {}, supportsSourceType: async () => false } as never);
    expect(() => context.publishEvent({})).to.throw('supportsSourceType() returned a promise');
  });

  it('lets a post-processor add definitions with values and references, under the overriding rule', async () => {
    class Holder {
      limit = 0;
      date = null;
    }
    const definition = BeanDefinitionBuilder.rootBeanDefinition(Holder)
      .addPropertyValue('limit', '5')
      .addPropertyReference('date', 'now')
      .getBeanDefinition();
    @Component
    class Adder {
      postProcessBeanDefinitionRegistry(registry) {
        registry.registerBeanDefinition('holder', definition);
      }
    }
    const context = new AnnotationConfigApplicationContext(Adder);
    context.registerBean('now', Date, () => new Date(2));
    context.setAllowBeanDefinitionOverriding(false);
    expect(() => context.registerBean('now', Date)).to.throw(BeanDefinitionOverrideException);
    await context.refresh();
    expect({ ...context.getBean(Holder) }).to.eql({ limit: 5, date: new Date(2) });
  });

  it('tells listeners of their events in order, publishes what they return, and passes events to the parent', async () => {
    const log = [];
    class Ping extends ApplicationEvent {}
    @Component
    class Ears {
      @EventListener @Order(2) second(_ping: Ping) {
        log.push('second');
        return new Date();
      }
      @EventListener(Ping) @Order(1) async first() {
        await sleep(1);
        log.push('first');
      }
      @EventListener payload(_date: Date) {
        log.push('date');
      }
    }
    @Component
    class Refreshed {
      @EventListener onApplicationEvent(_event: ContextRefreshedEvent) {
        log.push('refreshed');
      }
    }
    const child = new GenericApplicationContext(await start(Ears, Refreshed));
    child.addApplicationListener(ApplicationListener.of(() => log.push('child'), Ping));
    await child.refresh();
    await child.publishEvent(new Ping('test'));
    expect(log.join(' ')).to.equal('refreshed refreshed child first second date');
  });
});
