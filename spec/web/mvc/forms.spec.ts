import { expect } from 'chai';
import { Exclude } from 'class-transformer';
import {
  Controller,
  FieldType,
  GetMapping,
  ModelAndView,
  MultipartFile,
  PostMapping,
  RequestParam,
  RestController,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { useMvc } from '../../support/mvcApplication.js';

class Line {
  item = '';
  count = 1;
  @Exclude({ toClassOnly: true }) price = 5;
  @FieldType(Line) parts: Line[] = [];
}

class Order {
  tags: string[] = [];
  @FieldType(Line) lines: Line[] = [];
  @FieldType('int') sizes = new Map<string, number>();
  @FieldType(Buffer) data: Buffer | null = null;
}

class Upload {
  title = '';
  @FieldType(MultipartFile) file: MultipartFile | null = null;
}

class Ported {
  private role = 'USER';
  #name = '';

  getRole() {
    return this.role;
  }

  setName(name: string) {
    this.#name = name;
  }

  getName() {
    return this.#name;
  }
}

@RestController
class Forms {
  @PostMapping('/order')
  order(order: Order): Order {
    return order;
  }

  @PostMapping('/upload')
  upload({ title, file }: Upload): string {
    return `${title} ${file?.getOriginalFilename()} ${file?.getSize()}`;
  }

  @PostMapping('/ported')
  ported(_ported: Ported): string {
    return 'bound';
  }
}

@Controller
class Redirects {
  @GetMapping('/go')
  go(@RequestParam('shop') shop: string, @RequestParam('page') page: string): ModelAndView {
    return new ModelAndView('redirect:/{shop}/{page}', { shop, page });
  }
}

describe('A form', () => {
  const send = useMvc([Forms, Redirects]);
  const post = (path: string, body: string) =>
    send(`POST ${path}`, { headers: { 'content-type': 'application/x-www-form-urlencoded' }, body });
  const line = (more: object) => ({ item: '', count: 1, price: 5, parts: [], ...more });

  it('fills lists by index and Maps by key, but no excluded field', async () => {
    const { text } = await post(
      '/order',
      "tags[1]=b&lines[1].item=tea&lines[1].price=0&lines[1].parts[0].count=2&sizes[a.b]=1&sizes['c']=2",
    );
    expect(JSON.parse(text)).to.eql({
      tags: ['', 'b'],
      lines: [line({}), line({ item: 'tea', parts: [line({ count: 2 })] })],
      sizes: { 'a.b': 1, c: 2 },
      data: null,
    });
  });

  it('reaches no prototype and no built-in object', async () => {
    const { status, text } = await post(
      '/order',
      'sizes[__proto__]=1&lines[0].__proto__.x=1&lines[0].constructor.prototype.x=1&data.x=1',
    );
    expect([status, JSON.parse(text).data, 'x' in new Line()]).to.eql([200, null, false]);
  });

  it('gets 400 for a wrong value or index, and for lists that grow too far', async () => {
    const many = Array.from({ length: 40 }, (_, index) => `lines[${index}].parts[255].item=a`).join('&');
    for (const body of ['sizes[a]=b', 'tags[256]=a', 'tags[-1]=a', 'tags[length]=0', many])
      expect((await post('/order', body)).status, body).to.equal(400);
  });

  it('gives its upload to a MultipartFile field', async () => {
    const part = (names: string, content: string) => `--b\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`;
    const body = `${part('name="title"', 'a')}${part('name="file"; filename="b.txt"', 'abc')}--b--\r\n`;
    const { text } = await send('POST /upload', { headers: { 'content-type': 'multipart/form-data; boundary=b' }, body });
    expect(text).to.equal('a b.txt 3');
    expect((await post('/upload', 'title=a&file=b')).text).to.equal('a undefined undefined');
  });

  it('warns once of a ported class whose getters and setters promise something else', async () => {
    const logged = await captureLogs(async () => [await post('/ported', ''), await post('/ported', '')], 'warn');
    expect(logged).to.have.length(2);
    expect(logged[0].message).to.include('can set role of Ported');
    expect(logged[1].message).to.include('never through setName()');
  });

  it('cannot send a local redirect off the site with an empty variable', async () => {
    expect((await send('GET /go?shop=&page=other.test')).headers.location).to.equal('/other.test');
  });
});
