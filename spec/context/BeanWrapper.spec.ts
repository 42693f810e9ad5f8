import { expect } from 'chai';
import { Transform, Type } from 'class-transformer';
import { BeanWrapperImpl } from '../../src/context/beans/BeanWrapperImpl.js';
import { PropertyAccessorFactory } from '../../src/context/beans/PropertyAccessorFactory.js';
import { PropertyEditorSupport } from '../../src/context/beans/PropertyEditorSupport.js';
import { NotWritablePropertyException, TypeMismatchException } from '../../src/context/beans/PropertyExceptions.js';
import { Duration } from '../../src/lang/Duration.js';
import { Takes } from '../../src/lang/internal/Takes.js';

describe('BeanWrapper', () => {
  class Settings {
    limit = 10;
    methods = [];
    nested = { strict: true };
    @Type(() => Duration) timeout;
    @Transform(({ value }) => value.length) length;
    seen = [];
    @Takes([Number]) setPorts(ports) {
      this.seen.push(ports);
    }
    @Type(() => Boolean) setSecure(secure) {
      this.seen.push(secure);
    }
    setCountry(country) {
      this.seen.push(country);
    }
    run() {}
  }

  it('converts by @Takes, @Type, @Transform, editors and the present value', () => {
    const settings = new Settings();
    const wrapper = new BeanWrapperImpl(settings);
    wrapper.useConfigValueEditors();
    class Upper extends PropertyEditorSupport {
      setAsText(text) {
        this.setValue(text.toUpperCase());
      }
    }
    wrapper.registerCustomEditor(String, 'country', new Upper());
    wrapper.setPropertyValues({
      limit: ' 5 ',
      methods: 'GET, POST',
      'nested.strict': 'false',
      timeout: '2s',
      length: 'abc',
      ports: '1,2',
      secure: 'false',
      country: 'de',
    });
    expect([settings.limit, settings.methods, settings.nested.strict, settings.timeout.toMillis(), settings.length]).to.eql([
      5,
      ['GET', 'POST'],
      false,
      2000,
      3,
    ]);
    expect(settings.seen).to.eql([[1, 2], false, 'DE']);
    for (const wrong of ['many', ''])
      expect(() => wrapper.setPropertyValue('limit', wrong)).to.throw(TypeMismatchException, '"limit"');
  });

  it('keeps text whole as the one item of a list, as for an init-param', () => {
    const settings = new Settings();
    PropertyAccessorFactory.forBeanPropertyAccess(settings).setPropertyValue('methods', 'GET, POST');
    expect(settings.methods).to.eql(['GET, POST']);
  });

  it('never reaches a prototype, a constructor or a method', () => {
    const wrapper = new BeanWrapperImpl(new Settings());
    for (const name of [
      '__proto__',
      '__proto__.run',
      'constructor',
      'constructor.name',
      'nested.__proto__.x',
      'run',
      'run.name',
      'toString',
      'setCountry',
      'nested',
      '',
    ]) {
      expect(wrapper.isWritableProperty(name), name).to.equal(false);
      expect(() => wrapper.setPropertyValue(name, 'x'), name).to.throw(NotWritablePropertyException);
    }
  });
});
