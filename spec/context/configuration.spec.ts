import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { ContainerModule, inject, injectable, multiInject, preDestroy } from 'inversify';
import * as shelf from './scanned/shelf.js';
import { MessageSource } from '../../src/context/MessageSource.js';
import { NoSuchMessageException } from '../../src/context/NoSuchMessageException.js';
import { AnnotationConfigApplicationContext } from '../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { Bean } from '../../src/context/annotation/Bean.js';
import { ComponentScan } from '../../src/context/annotation/ComponentScan.js';
import { Condition } from '../../src/context/annotation/Condition.js';
import { Conditional } from '../../src/context/annotation/Conditional.js';
import { Configuration } from '../../src/context/annotation/Configuration.js';
import { Import } from '../../src/context/annotation/Import.js';
import { DeferredImportSelector } from '../../src/context/annotation/ImportSelector.js';
import { Profile } from '../../src/context/annotation/Profile.js';
import { Qualifier } from '../../src/context/beans/factory/annotation/Qualifier.js';
import { Converter } from '../../src/context/core/convert/converter/Converter.js';
import { PropertySource } from '../../src/context/core/env/PropertySource.js';
import { DefaultResourceLoader } from '../../src/context/core/io/DefaultResourceLoader.js';
import { decorateSite, defineAnnotation } from '../../src/context/internal/annotations.js';
import { Component } from '../../src/context/stereotype/Component.js';
import { Service } from '../../src/context/stereotype/Service.js';
import { MessageSourceAccessor } from '../../src/context/support/MessageSourceAccessor.js';
import { ResourceBundleMessageSource } from '../../src/context/support/ResourceBundleMessageSource.js';
import { Implements } from '../../src/lang/Implements.js';
import { start } from './support.js';

describe('configuration', () => {
  it('shows an imported configuration the options of the decorator that imported it', async () => {
    @Configuration
    class Imported {
      options;
      setImportMetadata(metadata) {
        this.options = metadata.getAnnotationAttributes(EnableIt);
      }
    }
    const EnableIt = defineAnnotation('EnableIt', { onUse: (site) => decorateSite(site, Import(Imported)) });
    @EnableIt({ debug: true })
    class App {}
    expect((await start(App)).getBean(Imported).options).to.eql({ debug: true });
  });

  it("asks the conditions of deferred imports after the user's beans are registered", async () => {
    const noDate = Condition.of((context) => context.getBeanFactory().getBeanNamesForType(Date).length === 0);
    @Configuration
    class Defaults {
      @Bean @Conditional(noDate) fallback(): Date {
        return new Date(0);
      }
    }
    @Implements(DeferredImportSelector)
    class Selector {
      selectImports() {
        return [Defaults];
      }
    }
    @Import(Selector)
    class App {}
    @Configuration
    class Mine {
      @Bean own(): Date {
        return new Date(1);
      }
    }
    expect((await start(App, Mine)).getBeanNamesForType(Date)).to.eql(['own']);
    expect((await start(App)).getBeanNamesForType(Date)).to.eql(['fallback']);
  });

  it('leaves out a class of another profile, with its imports', async () => {
    class Extra {}
    @Profile('prod & !eu')
    @Import(Extra)
    class Production {}
    @Profile('default')
    class Local {}
    expect((await start(Production, Local)).getBeanDefinitionNames()).to.eql(['local']);
    const context = new AnnotationConfigApplicationContext(Production, Local);
    context.getEnvironment().setActiveProfiles('prod');
    await context.refresh();
    expect(context.getBeanDefinitionNames()).to.eql(['production', 'extra']);
  });

  it('adds the files of @PropertySource, and reads message bundles by locale', async () => {
    @PropertySource('classpath:messages.properties', 'messages_de.properties')
    class App {
      @Bean messageSource(): MessageSource {
        const source = new ResourceBundleMessageSource();
        source.setBasename('messages');
        return source;
      }
    }
    const context = new AnnotationConfigApplicationContext(App);
    context.setResourceLoader(new DefaultResourceLoader([new URL('scanned/', import.meta.url)]));
    await context.refresh();
    expect(context.getEnvironment().getProperty('hello')).to.equal('Hallo {0}');
    const messages = new MessageSourceAccessor(context, new Intl.Locale('de-CH'));
    expect(messages.getMessage('hello', ['Welt'])).to.equal('Hallo Welt');
    expect(messages.getMessage('hello', ['you'], new Intl.Locale('fr'))).to.equal("It's you");
    expect(messages.getMessage('other', 'fallback')).to.equal('fallback');
    expect(() => messages.getMessage('other')).to.throw(NoSuchMessageException);
  });

  it('scans a module for its components, and takes listed classes', async () => {
    class Listed {}
    @ComponentScan({ basePackages: [shelf], components: [Listed] })
    class App {}
    const context = await start(App);
    expect(context.getBeanDefinitionNames()).to.eql(['app', 'listed', 'shelf']);
    expect(context.getBeanNamesForAnnotation(Service)).to.eql(['shelf']);
  });

  it('scans a folder whose entry module is awaiting the refresh', function () {
    this.timeout(30_000);
    const entry = fileURLToPath(new URL('scanned/main.ts', import.meta.url));
    const register = new URL('../support/register.mjs', import.meta.url).href;
    expect(execFileSync(process.execPath, ['--import', register, entry], { encoding: 'utf8' })).to.equal('true\n');
  });

  it("injects beans into Inversify's classes and theirs into beans, and deactivates them on close", async () => {
    const RATE = Symbol('rate');
    let closed = false;
    @injectable()
    class Till {
      constructor(
        @inject('date') readonly date,
        @multiInject(Converter) readonly converters,
      ) {}
      @preDestroy() close() {
        closed = true;
      }
    }
    @Component
    @injectable()
    class Clerk {
      constructor(
        @inject(Date) readonly date,
        @inject(Till) readonly till,
      ) {}
    }
    const module = new ContainerModule(({ bind }) => {
      bind(Till).toSelf().inSingletonScope();
      bind(RATE)
        .toDynamicValue(() => Promise.resolve(19))
        .inSingletonScope();
    });
    @Import(module)
    class Shop {
      constructor(
        readonly till: Till,
        @Qualifier(RATE) readonly rate: number,
      ) {}
      @Bean static date(): Date {
        return new Date(4);
      }
      @Bean static converter(): Converter<string, string> {
        return Converter.of((text) => text);
      }
    }
    const context = await start(Shop, Clerk);
    const { till, rate } = context.getBean(Shop);
    expect([till.date, till.converters.length, rate]).to.eql([new Date(4), 1, 19]);
    expect(context.getBean(Clerk).till).to.equal(till);
    expect(context.getContainer().get('date')).to.equal(context.getBean(Clerk).date);
    await context.close();
    expect(closed).to.equal(true);
  });
});
