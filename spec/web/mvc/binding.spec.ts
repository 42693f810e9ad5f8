import { expect } from 'chai';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  Argument,
  Component,
  createParameterAnnotation,
  Enum,
  FieldType,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  ModelAttribute,
  MultipartFile,
  PostMapping,
  Principal,
  RequestBody,
  RequestParam,
  RequestPart,
  RestController,
  SessionAttribute,
} from 'vernal';
import { failureOf } from '../../support/failureOf.js';
import { startMvc, useMvc } from '../../support/mvcApplication.js';

class Size extends Enum {
  static readonly SMALL = new Size('SMALL');
}

class Line {
  item = '';
  @FieldType('int') count = 1;
}

class Basket {
  @Type(() => Line) lines: Line[] = [];
  first = new Line();
  @FieldType(Size) size: Size | null = null;
  @Exclude() admin = false;
  @Expose({ name: 'gift_note' }) note = '';
  @Transform(({ value }) => value.trim(), { toClassOnly: true }) code = '';
  gift = true;
  extra: unknown = null;
  callback = () => 'kept';

  getTotal() {
    return this.lines.reduce((sum, line) => sum + line.count, 0);
  }
}

const Tenant = createParameterAnnotation<{ value?: string }>('Tenant');
let received;

@Component
class Tenants {
  addArgumentResolvers(resolvers) {
    resolvers.push({
      supportsParameter: (parameter) => parameter.hasParameterAnnotation(Tenant),
      resolveArgument: async (parameter, _container, request) =>
        request.getHeader(parameter.getParameterAnnotation(Tenant).value ?? 'X-Tenant'),
    });
  }
}

@RestController
class Bindings {
  @PostMapping('/basket')
  basket(@RequestBody basket: Basket) {
    return (received = basket);
  }

  @PostMapping('/form')
  form(@ModelAttribute basket: Basket) {
    received = basket;
  }

  @GetMapping('/values')
  values(
    @RequestParam({ name: 'size', type: Size }) size,
    @RequestParam('day') day: Date,
    @RequestParam({ name: 'flag', required: false }) flag: boolean,
    @RequestParam all: Map<string, string>,
  ) {
    return { size, day, flag, all };
  }

  @GetMapping('/tenant')
  tenant(@Tenant first: string, @Tenant('X-Other') second: string, @Argument(Principal) user: Principal | null) {
    return [first, second, user];
  }

  @PostMapping('/upload')
  async upload(@RequestParam('file') file: MultipartFile, @RequestPart('line') line: Line) {
    return [file.getOriginalFilename(), String(await file.getBytes()), line.count];
  }

  @PostMapping('/cart')
  keep(session: HttpSession, request: HttpServletRequest) {
    session.setAttribute('cart', request.getParameter('cart'));
  }

  @GetMapping('/cart')
  cart(@SessionAttribute('cart') cart: string) {
    return cart;
  }

  @GetMapping('/loop')
  loop() {
    const value = { self: {} };
    return (value.self = value);
  }
}

describe('handler arguments', () => {
  const send = useMvc([Bindings, Tenants], () => [
    '--vernal.mvc.max-body-size=4KB',
    '--spring.servlet.multipart.max-file-size=1KB',
    '--spring.web.error.include-message=always',
  ]);
  const post = (body, headers = {}) =>
    send('POST /basket', { body, headers: { 'content-type': 'application/json', ...headers } });

  it("bind JSON to nested instances, honouring class-transformer's decorators both ways", async () => {
    const answer = await post(
      '{"lines":[{"count":"2"},{}],"first":{"item":5},"size":"SMALL","admin":true,"gift_note":"hi","code":" a "}',
    );
    expect(received.lines[0]).to.be.instanceOf(Line);
    expect(received).to.include({ size: Size.SMALL, admin: false, note: 'hi', code: 'a' });
    expect(JSON.parse(answer.text))
      .to.deep.include({ first: { item: '5', count: 1 }, size: 'SMALL', gift_note: 'hi', total: 3 })
      .and.not.have.property('admin');
  });

  it('never let JSON reach a prototype, a constructor or a method', async () => {
    const hostile = '"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}';
    await post(`{${hostile},"getTotal":1,"callback":1,"toString":1,"extra":{${hostile},"a":[{${hostile}}]}}`);
    expect(Object.getPrototypeOf(received)).to.equal(Basket.prototype);
    expect([received.constructor, received.getTotal(), received.callback()]).to.deep.equal([Basket, 0, 'kept']);
    expect(JSON.stringify(received.extra)).to.equal('{"a":[{}]}');
    expect({}).not.to.have.property('admin');
  });

  it('refuse JSON of the wrong shape, naming the member and not its value', async () => {
    for (const body of [
      '{"lines":{}}',
      '{"gift":null}',
      '{"size":"secret"}',
      '{"first":{"count":"secret"}}',
      '{"gift_note":["secret"]}',
      '{"code":1}',
    ]) {
      const { status, text } = await post(body);
      expect(status, body).to.equal(400);
      expect(text).to.include('JSON member').and.not.include('secret');
    }
  });

  it('refuse a body past the size or depth limit', async () => {
    const large = JSON.stringify({ extra: 'x'.repeat(5000) });
    expect((await post(large)).status).to.equal(413);
    expect((await post(large, { 'transfer-encoding': 'chunked' })).status).to.equal(413);
    const nested = (depth) => `{"extra":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
    expect((await post(nested(500))).status).to.equal(200);
    expect((await post(nested(501))).text).to.include('vernal.mvc.max-json-depth');
    expect((await post(JSON.stringify({ extra: `"${'['.repeat(600)}` }))).status).to.equal(200);
  });

  it('read JSON with a byte-order mark, in UTF-16 or in a declared charset, and refuse broken UTF-8', async () => {
    const json = '{"code":"é"}';
    for (const [bytes, charset] of [
      [Buffer.from(`\ufeff${json}`)],
      [Buffer.from(`\ufeff${json}`, 'utf16le')],
      [Buffer.from(json, 'utf16le').swap16()],
      [Buffer.from(json, 'latin1'), ';charset=ISO-8859-1'],
    ]) {
      expect(JSON.parse((await post(bytes, { 'content-type': `application/json${charset ?? ''}` })).text).code).to.equal('é');
    }
    expect((await post(Buffer.from(json, 'latin1'))).status).to.equal(400);
  });

  it('bind a form to the fields of an object, and to nothing else', async () => {
    await send('POST /form', {
      body: 'first.count=3&note=n&_gift=on&admin=true&__proto__.admin=1&first.constructor.name=x&getTotal=1',
    });
    expect(received).to.deep.include({ note: 'n', gift: false, admin: false });
    expect([received.first.count, received.getTotal()]).to.deep.equal([3, 0]);
    expect((await send('POST /form', { body: 'first.count=x' })).status).to.equal(400);
  });

  it('convert enums, dates and flags, and gather all parameters in a Map', async () => {
    expect(JSON.parse((await send('GET /values?size=SMALL&day=2024-02-29')).text)).to.deep.equal({
      size: 'SMALL',
      day: '2024-02-29T00:00:00.000Z',
      flag: false,
      all: { size: 'SMALL', day: '2024-02-29' },
    });
    expect((await send('GET /values?size=SMALL&day=2023-02-29')).status).to.equal(400);
    expect((await send('GET /values?size=name&day=2024-02-29')).status).to.equal(400);
  });

  it('come from a custom resolver, which may be async', async () => {
    expect((await send('GET /tenant', { headers: { 'x-tenant': 'a', 'x-other': 'b' } })).text).to.equal('["a","b",null]');
  });

  it('come from the parts of an upload, within its limit', async () => {
    const part = (disposition, content) => `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
    const upload = (...parts) =>
      send('POST /upload', { headers: { 'content-type': 'multipart/form-data; boundary=b' }, body: `${parts.join('')}--b--` });
    const line = part('name="line"\r\nContent-Type: application/json', '{"count":4}');
    expect((await upload(part('name="file"; filename="a.txt"', 'hello'), line)).text).to.equal('["a.txt","hello",4]');
    expect((await upload(line)).status).to.equal(400);
    expect((await upload(part('name="file"; filename="a.txt"', 'x'.repeat(2000)), line)).status).to.equal(413);
  });

  it('are not bound from a multipart form that cannot be read', async () => {
    expect((await post('{}', { 'content-type': 'multipart/form-data' })).status).to.equal(400);
  });

  it('come from the session, which reading does not create', async () => {
    expect(await send('GET /cart')).to.include({ status: 400, cookie: '' });
    const { cookie } = await send('POST /cart?cart=tea');
    expect((await send('GET /cart', { headers: { cookie } })).text).to.equal('tea');
  });

  it('answer 500 for a result that refers to itself', async () => {
    expect((await send('GET /loop')).status).to.equal(500);
  });
});

describe('a parameter that cannot be bound', () => {
  for (const [what, decorator, emitted, advice] of [
    ['has no name', RequestParam(), [String], 'Give it in the decorator'],
    ['has no metadata', RequestParam('a'), undefined, 'tsx and esbuild'],
    ['is a union', RequestParam('a'), [Object], '{ type: String }'],
    ['is a list of unknown elements', RequestParam('a'), [Array], '{ type: [String] }'],
    ['has a default of the wrong kind', RequestParam({ name: 'a', defaultValue: 'x' }), [Number], 'defaultValue'],
    ['is text without a decorator', () => {}, [String], "@RequestParam('name')"],
    ['has a decorator that nothing resolves', Tenant(), [Line], 'no HandlerMethodArgumentResolver'],
  ] as const) {
    it(`stops start-up when it ${what}`, async () => {
      @RestController
      class Faulty {
        handle(_value) {}
      }
      GetMapping('/')(Faulty.prototype, 'handle');
      decorator(Faulty.prototype, 'handle', 0);
      if (emitted) Reflect.defineMetadata('design:paramtypes', emitted, Faulty.prototype, 'handle');
      expect((await failureOf(() => startMvc([Faulty]))).message)
        .to.include('parameter 1 of Faulty.handle()')
        .and.include(advice);
    });
  }
});
