import { expect } from 'chai';
import { isWebListener, webFilterOf, webServletOf } from '../../../src/servlet/annotation/internal/webComponents.js';
import { WebFilter } from '../../../src/servlet/annotation/WebFilter.js';
import { WebInitParam } from '../../../src/servlet/annotation/WebInitParam.js';
import { WebListener } from '../../../src/servlet/annotation/WebListener.js';
import { WebServlet } from '../../../src/servlet/annotation/WebServlet.js';
import { DispatcherType } from '../../../src/servlet/DispatcherType.js';

describe('@WebFilter, @WebServlet and @WebListener', () => {
  it('take a pattern, attributes or nothing, and are not inherited', () => {
    @WebFilter('/a/*')
    @WebServlet({ name: 's', urlPatterns: ['/b', '/c'], loadOnStartup: 1, initParams: WebInitParam({ name: 'k', value: 'v' }) })
    @WebListener
    class All {}
    class Child extends All {}
    expect(webFilterOf(All)).to.deep.include({ name: 'All', urlPatterns: ['/a/*'], dispatcherTypes: [DispatcherType.REQUEST] });
    expect(webServletOf(All)).to.eql({
      name: 's',
      urlPatterns: ['/b', '/c'],
      loadOnStartup: 1,
      initParams: new Map([['k', 'v']]),
    });
    expect([isWebListener(All), isWebListener(Child), webFilterOf(Child)]).to.eql([true, false, null]);
  });

  it('refuse both value and urlPatterns', () => {
    expect(() => WebFilter({ value: '/a', urlPatterns: '/b' })(class Both {})).to.throw('Both has both');
  });
});
