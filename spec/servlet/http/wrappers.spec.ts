import { expect } from 'chai';
import { HttpServletRequest } from '../../../src/servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../src/servlet/http/HttpServletRequestWrapper.js';
import { HttpServletResponse } from '../../../src/servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../../src/servlet/http/HttpServletResponseWrapper.js';

for (const [Wrapper, Interface, setter] of [
  [HttpServletRequestWrapper, HttpServletRequest, 'setRequest'],
  [HttpServletResponseWrapper, HttpServletResponse, 'setResponse'],
] as const) {
  describe(Wrapper.name, () => {
    it('passes each call to the method of the same name on what it now wraps', () => {
      const calls: string[] = [];
      const wrapper = new Wrapper({} as never);
      wrapper[setter](new Proxy({}, { get: (_target, name: string) => () => calls.push(name) }));
      const methods = [Wrapper, Object.getPrototypeOf(Wrapper)]
        .flatMap((type) => Object.getOwnPropertyNames(type.prototype))
        .filter((name) => !/^(constructor|isWrapperFor|[gs]etRe(quest|sponse))$/.test(name));
      for (const name of methods) wrapper[name]();
      expect(calls).to.eql(methods).and.have.length.above(30);
    });

    it('is of its interface, and finds what it wraps at any depth', () => {
      const core = {};
      const outer = new Wrapper(new Wrapper(core as never) as never);
      expect(outer instanceof Interface).to.equal(true);
      expect([core, Wrapper, {}].map((wanted) => outer.isWrapperFor(wanted as never))).to.eql([true, true, false]);
      expect(() => new Wrapper(null as never)).to.throw('to wrap');
    });
  });
}
