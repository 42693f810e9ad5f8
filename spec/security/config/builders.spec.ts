import { expect } from 'chai';
import {
  AbstractConfiguredSecurityBuilder,
  AlreadyBuiltException,
  ObjectPostProcessor,
  Order,
  SecurityConfigurerAdapter,
  ThrowingCustomizer,
} from 'vernal';

class Builder extends AbstractConfiguredSecurityBuilder {
  steps = [];
  constructor(allowSameType = false, postProcessor = ObjectPostProcessor.identity()) {
    super(postProcessor, allowSameType);
  }
  beforeInit() {
    this.steps.push('beforeInit');
  }
  beforeConfigure() {
    this.steps.push('beforeConfigure');
  }
  performBuild() {
    return this.steps;
  }
}

class Step extends SecurityConfigurerAdapter {
  constructor(label, { init = () => {}, configure = () => {} } = {}) {
    super();
    Object.assign(this, { label, onInit: init, onConfigure: configure });
  }
  init(builder) {
    builder.steps.push(`init ${this.label}`);
    return this.onInit(builder);
  }
  configure(builder) {
    builder.steps.push(this.postProcess(`configure ${this.label}`));
    return this.onConfigure(builder);
  }
}
class Second extends Step {}
class Third extends Step {}

describe('AbstractConfiguredSecurityBuilder', () => {
  it('runs its phases in order, following what an init adds and removes', () => {
    const first = new Step('a', { init: (builder) => builder.with(new Third('added')).removeConfigurer(Second) });
    expect(new Builder().with(first).with(new Second('removed')).build()).to.eql([
      'beforeInit',
      'init a',
      'init added',
      'beforeConfigure',
      'configure a',
      'configure added',
    ]);
  });

  it('replaces a configurer of the same class, unless several are allowed', () => {
    expect(new Builder().with(new Step('a')).with(new Step('b')).getConfigurer(Step).label).to.equal('b');
    const several = new Builder(true).with(new Step('a')).with(new Step('b'));
    expect(() => several.getConfigurer(Step)).to.throw('getConfigurers()');
    expect(several.removeConfigurers(Step).map(({ label }) => label)).to.eql(['a', 'b']);
    expect(several.getConfigurers(Step)).to.eql([]);
  });

  it('keeps every configurer that is an object literal', () => {
    const builder = new Builder();
    for (const label of 'ab') builder.apply({ init() {}, configure: () => builder.steps.push(label) });
    expect(builder.build()).to.include.members(['a', 'b']);
  });

  it('builds once', () => {
    const builder = new Builder();
    expect(() => builder.getObject()).to.throw(/not been built/);
    expect(builder.getOrBuild()).to.equal(builder.getOrBuild());
    expect(() => builder.build()).to.throw(AlreadyBuiltException);
  });

  it('refuses a configurer that is added while configuring', () => {
    expect(() => new Builder().with(new Step('a', { configure: (builder) => builder.with(new Second('b')) })).build()).to.throw(
      /Second came too late/,
    );
  });

  it('refuses an async customizer, init or configure, even one that rejects', () => {
    const later = () => Promise.reject(new Error('never awaited'));
    expect(() => new Builder().with(new Step('a'), later)).to.throw('A customizer of Step returned a promise');
    expect(() => new Builder().with(new Step('a', { init: later })).build()).to.throw('Step.init() returned a promise');
    expect(() => new Builder().with(new Step('a', { configure: later })).build()).to.throw('Step.configure() returned a promise');
  });

  it('takes a ThrowingCustomizer', () => {
    class Relabel extends ThrowingCustomizer {
      customizeWithException(step) {
        step.label = 'b';
      }
    }
    expect(new Builder().with(new Step('a'), new Relabel()).build()).to.include('init b');
  });
});

describe('SecurityConfigurerAdapter', () => {
  it('post-processes by order, and by type where one is named', () => {
    @Order(1)
    class Early {
      postProcess = (text) => `${text} early`;
    }
    const builder = new Builder(false, (text) => `${text} builder`).with(new Step('a'), (step) => {
      step.addObjectPostProcessor(ObjectPostProcessor.of(Date, () => expect.fail('not a Date')));
      step.addObjectPostProcessor(ObjectPostProcessor.of(String, (text) => `${text} typed`));
      step.addObjectPostProcessor(new Early());
    });
    expect(builder.build().at(-1)).to.equal('configure a early builder typed');
  });

  it('fails when a post-processor forgets to return', () => {
    expect(() => new Builder(false, () => {}).with(new Step('a')).build()).to.throw(/returned nothing/);
  });
});
