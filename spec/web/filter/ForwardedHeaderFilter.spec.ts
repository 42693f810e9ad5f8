import { expect } from 'chai';
import * as v from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { useFilters } from '../../support/filtering.js';

describe('ForwardedHeaderFilter', () => {
  const start = useFilters();
  const where = (request) =>
    `${request.getRequestURL()} ${request.getRemoteAddr()} ${request.getHeaderNames().filter((name) => /forwarded/.test(name))}`.trim();
  const ask = async (filter, headers, handler = where, parameters = {}) =>
    (await start(filter, handler, { contextPath: '/app', parameters })).send('GET /app/a/b', {
      headers: { host: 'inner:81', ...headers },
    });

  for (const [standard, headers, expected] of [
    [false, { 'x-forwarded-proto': 'https, http' }, 'https://inner/app/a/b 127.0.0.1'],
    [
      false,
      { 'x-forwarded-ssl': 'ON', 'x-forwarded-host': 'shop:82', 'x-forwarded-port': '83' },
      'https://shop:83/app/a/b 127.0.0.1',
    ],
    [
      false,
      { 'x-forwarded-for': '2001:db8::1', 'x-forwarded-prefix': '/p', forwarded: 'host=x' },
      'http://inner:81/app/a/b [2001:db8::1]',
    ],
    [
      true,
      { forwarded: 'For="192.0.2.1:5"; note="a;b,c";host="shop:82", proto=https', 'x-forwarded-port': '1' },
      'http://shop:82/app/a/b 192.0.2.1',
    ],
    [
      undefined,
      { forwarded: 'proto=https', 'x-forwarded-host': 'x', 'x-forwarded-for': '192.0.2.1', 'x-forwarded-prefix': '/p/, /q' },
      'https://inner/p/q/a/b 192.0.2.1',
    ],
  ]) {
    it(`applies and hides ${JSON.stringify(headers)}`, async () => {
      expect((await ask(new v.ForwardedHeaderFilter(standard), headers)).text).to.equal(expected);
    });
  }

  for (const [name, value] of [
    ['port', 'x'],
    ['port', '65536'],
    ['host', 'a/b'],
    ['host', 'a@b'],
    ['proto', 'a:b'],
    ['prefix', '//other.example'],
  ]) {
    it(`answers 400 to the ${name} ${value}, and logs it by formatRequest`, async () => {
      const filter = Object.assign(new v.ForwardedHeaderFilter(), { formatRequest: () => 'that one' });
      const logs = await captureLogs(
        async () => expect((await ask(filter, { [`x-forwarded-${name}`]: value })).status).to.equal(400),
        'debug',
      );
      expect(logs.some(({ message }) => message.startsWith('Refused that one'))).to.equal(true);
    });
  }

  it('only hides the headers when removeOnly', async () => {
    const answer = await ask(new v.ForwardedHeaderFilter(false), { 'x-forwarded-host': 'shop' }, where, { removeOnly: 'true' });
    expect(answer.text).to.equal('http://inner:81/app/a/b 127.0.0.1');
  });

  it('keeps the prefix across a forward', async () => {
    const handler = (request, response) =>
      request.getServletPath() === '/c' ? where(request) : request.getRequestDispatcher('/c').forward(request, response);
    expect((await ask(new v.ForwardedHeaderFilter(), { 'x-forwarded-prefix': '/p' }, handler)).text).to.equal(
      'http://inner:81/p/c 127.0.0.1',
    );
  });

  it('makes redirects absolute, or leaves them as written with 303', async () => {
    const redirect = async (location, parameters?) => {
      const { status, headers } = await ask(
        new v.ForwardedHeaderFilter(false),
        { 'x-forwarded-proto': 'https' },
        (_request, response) => response.sendRedirect(location),
        parameters,
      );
      return `${status} ${headers.location}`;
    };
    expect(await redirect('../c?d=e')).to.equal('302 https://inner/app/c?d=e');
    expect(await redirect('/c')).to.equal('302 https://inner/c');
    expect(await redirect('//other/c')).to.equal('302 https://other/c');
    expect(await redirect('c', { relativeRedirects: 'true' })).to.equal('303 c');
  });
});
