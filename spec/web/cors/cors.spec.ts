import { expect } from 'chai';
import * as v from 'vernal';
import { MockHttpServletRequest, MockHttpServletResponse } from 'vernal/test';
import { useFilters } from '../../support/filtering.js';

function configured(change) {
  const configuration = new v.CorsConfiguration();
  change(configuration);
  return configuration;
}

describe('CorsConfiguration', () => {
  for (const [pattern, allowed, refused] of [
    [
      'https://*.shop.example',
      ['https://a.b.shop.example', 'https://a.shop.example/'],
      ['https://shop.example', 'https://a.shop.example.test', 'https://axshop.example', 'https://a.shop.example:81'],
    ],
    ['http://a:[81,82], http://b:[*]', ['http://a:82', 'http://b', 'http://b:9'], ['http://a', 'http://a:8', 'http://b:x']],
    ['http://a*a*a', ['http://aaa'], ['http://aa']],
  ]) {
    it(`matches origins against ${pattern}`, () => {
      const configuration = configured((each) => each.addAllowedOriginPattern(pattern));
      expect([...allowed, ...refused].filter((origin) => configuration.checkOrigin(origin) === origin)).to.eql(allowed);
    });
  }

  it('allows no origin, and only GET and HEAD, until told otherwise', () => {
    const configuration = new v.CorsConfiguration();
    expect([
      configuration.checkOrigin('https://a'),
      configuration.checkHttpMethod(v.HttpMethod.POST),
      configuration.checkHeaders(['a']),
    ]).to.eql([null, null, null]);
    expect(configuration.checkHttpMethod(v.HttpMethod.HEAD).join()).to.equal('GET,HEAD');
  });

  it('refuses credentials for every origin, and one string for a list', () => {
    const configuration = configured((each) => each.setAllowCredentials(true)).applyPermitDefaultValues();
    expect(() => configuration.checkOrigin('https://a')).to.throw('allowedOriginPatterns');
    expect(() => configuration.setAllowedOrigins('https://a')).to.throw('takes an array');
  });

  it('combines lists, lets permit-defaults give way, and copies without sharing', () => {
    const own = configured(
      (each) => (
        each.setAllowedOrigins(['https://a/']),
        each.addAllowedMethod(v.HttpMethod.PUT),
        each.setMaxAge(v.Duration.ofMinutes(1))
      ),
    );
    const combined = new v.CorsConfiguration().applyPermitDefaultValues().combine(own);
    expect([
      combined.getAllowedOrigins(),
      combined.getAllowedMethods(),
      combined.getAllowedHeaders(),
      combined.getMaxAge(),
    ]).to.eql([['https://a'], ['PUT'], ['*'], 60]);
    const copy = new v.CorsConfiguration(own);
    copy.addAllowedOrigin('https://b');
    expect([own.combine(copy).getAllowedOrigins(), own.getAllowedOrigins()]).to.eql([['https://a', 'https://b'], ['https://a']]);
  });
});

describe('CorsFilter', () => {
  const start = useFilters();
  const preflight = {
    origin: 'https://a',
    'access-control-request-method': 'put',
    'access-control-request-headers': 'x-one, x-two',
  };
  function filter() {
    const source = new v.UrlBasedCorsConfigurationSource();
    const rules = configured(
      (each) => (
        each.addAllowedOrigin('https://A'),
        each.setAllowedMethods(['GET', 'PUT']),
        each.addAllowedHeader('X-One'),
        each.setAllowPrivateNetwork(true)
      ),
    );
    source.setCorsConfigurations({ '/api/**': rules, '/api/closed': new v.CorsConfiguration() });
    return new v.CorsFilter(source);
  }

  it('answers a preflight itself, by the first pattern that matches', async () => {
    const { text, headers } = await (
      await start(filter())
    ).send('OPTIONS /api/closed', { headers: { ...preflight, 'access-control-request-private-network': 'true' } });
    expect(text).to.equal('');
    expect(headers).to.include({
      'access-control-allow-origin': 'https://a',
      'access-control-allow-methods': 'GET,PUT',
      'access-control-allow-headers': 'x-one',
      'access-control-allow-private-network': 'true',
    });
  });

  it('passes its own origin and paths without rules, and refuses other and malformed origins', async () => {
    const app = await start(filter());
    const ask = async (path, origin) => (await app.send(`GET ${path}`, { headers: { origin, host: 'shop' } })).text;
    expect([await ask('/api/x', 'http://shop:80'), await ask('/x', 'https://b')]).to.eql(['ok', 'ok']);
    for (const origin of ['https://shop', 'http://SHOP', 'null', 'http://shop:x', 'http://b\\@shop'])
      expect(await ask('/api/x', origin)).to.equal('Invalid CORS request');
  });

  it("uses the processor's hooks, and awaits an asynchronous source", async () => {
    const hooked = new v.CorsFilter(async () => new v.CorsConfiguration());
    hooked.setCorsProcessor(
      Object.assign(new v.DefaultCorsProcessor(), {
        checkOrigin: () => 'o',
        checkMethods: () => [v.HttpMethod.PATCH],
        checkHeaders: () => ['h'],
      }),
    );
    const { headers } = await (await start(hooked)).send('OPTIONS /', { headers: preflight });
    expect(headers).to.include({
      'access-control-allow-origin': 'o',
      'access-control-allow-methods': 'PATCH',
      'access-control-allow-headers': 'h',
    });
  });

  it('leaves preflights to the handler of a PreFlightRequestFilter', async () => {
    const app = await start(new v.PreFlightRequestFilter((_request, response) => response.setStatus(204)));
    expect([
      (await app.send('OPTIONS /', { headers: preflight })).status,
      (await app.send('GET /', { headers: preflight })).text,
    ]).to.eql([204, 'ok']);
  });
});

describe('SimpleUrlHandlerMapping', () => {
  it('applies the CORS rules of a handler that is a CorsConfigurationSource', async () => {
    const handler = {
      handleRequest() {},
      getCorsConfiguration: () => configured((rules) => rules.addAllowedOrigin('https://a.example')),
    };
    const [request, response] = [new MockHttpServletRequest('GET', '/x'), new MockHttpServletResponse()];
    request.addHeader('Origin', 'https://a.example');
    const chain = new v.SimpleUrlHandlerMapping({ '/x': handler }).getHandler(request);
    for (const each of chain.getInterceptorList()) await each.preHandle(request, response, handler);
    expect(response.getHeader('Access-Control-Allow-Origin')).to.equal('https://a.example');
  });
});
