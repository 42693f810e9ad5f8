import { expect } from 'chai';
import { Cookie } from '../../../src/servlet/http/Cookie.js';

describe('Cookie', () => {
  it('refuses a name that is no token, and an age that is no whole number', () => {
    for (const name of ['', 'a b', 'a;b', 'a=b', 'a\n']) expect(() => new Cookie(name, '1')).to.throw('token');
    expect(() => new Cookie('a', '1').setAttribute('Max-Age', 'soon')).to.throw('whole number');
  });

  it('shows the same attributes through its setters and by name, in any case', () => {
    const cookie = new Cookie('a', '1');
    cookie.setAttribute('max-age', '5');
    cookie.setAttribute('SECURE', 'true');
    cookie.setDomain('Example.COM');
    expect([cookie.getMaxAge(), cookie.getSecure(), cookie.getAttribute('domain')]).to.eql([5, true, 'example.com']);
    cookie.setMaxAge(-1);
    expect([...cookie.getAttributes().keys()]).to.eql(['Domain', 'Secure']);
  });

  it('equals its clone until one changes', () => {
    const cookie = new Cookie('a', '1');
    cookie.setPath('/');
    const copy = cookie.clone();
    expect(copy.equals(cookie)).to.equal(true);
    copy.setPath('/other');
    expect([copy.equals(cookie), cookie.getPath()]).to.eql([false, '/']);
  });
});
