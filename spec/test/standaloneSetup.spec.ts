import { expect } from 'chai';
import {
  createParameterAnnotation,
  ExceptionHandler,
  GetMapping,
  PreAuthorize,
  RestController,
  RestControllerAdvice,
  SimpleGrantedAuthority,
} from 'vernal';
import { content, get, header, is, jwt, oauth2Client, oauth2Login, oidcLogin, opaqueToken, standaloneSetup } from 'vernal/test';
import { failureOf } from '../support/failureOf.js';

describe('standaloneSetup', () => {
  it("serves the test's own controller, with its advice, resolvers and interceptors, and without its method rules", async () => {
    const Tenant = createParameterAnnotation('Tenant');
    @RestController
    class Greeter {
      constructor(readonly word: string) {}

      @GetMapping('/')
      @PreAuthorize('denyAll')
      greet(@Tenant tenant: string) {
        throw new RangeError(`${this.word} ${tenant}`);
      }
    }
    @RestControllerAdvice
    class Recovery {
      @ExceptionHandler(RangeError)
      recover(failure: RangeError) {
        return failure.message;
      }
    }
    const mvc = standaloneSetup(new Greeter('hello'))
      .setControllerAdvice(new Recovery())
      .setCustomArgumentResolvers({
        supportsParameter: (parameter) => parameter.hasParameterAnnotation(Tenant),
        resolveArgument: () => 'acme',
      })
      .addInterceptors({ preHandle: (_sent, response) => (response.setHeader('X-Seen', 'yes'), true) })
      .build();
    await mvc.perform(get('/')).andExpectAll(content().string('hello acme'), header().exists('X-Seen'));
  });

  it("lets a request's header replace the default one in any letter case", async () => {
    const mvc = standaloneSetup().defaultRequest(get('/').header('X-Tenant', 'usual').accept('text/html')).build();
    const sent = (await mvc.perform(get('/').header('x-tenant', 'own').header('accept', 'text/plain'))).getRequest();
    expect([sent.getHeaders('X-Tenant'), sent.getHeaders('Accept')]).to.eql([['own'], ['text/plain']]);
  });

  it('refuses an async function for a test token or user, which would keep its defaults', async () => {
    const late = async () => undefined;
    for (const make of [
      () => jwt().jwt(late),
      () => opaqueToken().attributes(late),
      () => oauth2Client().clientRegistration(late),
      () => oauth2Login().attributes(late),
      () => oidcLogin().idToken(late),
      () => oidcLogin().userInfoToken(late),
    ]) {
      const perform = async () => standaloneSetup().build().perform(get('/').with(make()));
      expect((await failureOf(perform())).message).to.contain('returned a promise');
    }
  });
});

describe('An expected value', () => {
  it('is compared by equals at any depth, since its fields may be private', () => {
    for (const around of [(role) => ({ role }), (role) => new Set([role]), (role) => new Map([['a', [role]]])]) {
      const holding = (name) => around(new SimpleGrantedAuthority(name));
      expect([is(holding('A'))(holding('A')), is(holding('A'))(holding('B'))]).to.eql([true, false]);
    }
  });

  it('may hold itself, a URL or bytes', () => {
    const circle = (host) => {
      const value = { url: new URL(`https://${host}`), bytes: new Uint8Array(0), self: null };
      return (value.self = value);
    };
    expect([is(circle('a'))(circle('a')), is(circle('a'))(circle('b'))]).to.eql([true, false]);
  });
});
