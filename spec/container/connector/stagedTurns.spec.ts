import { performance } from 'node:perf_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import type { Connector, Exchange } from '../../../src/container/connector/connector.js';
import { createConnector } from '../../../src/container/connector/createConnector.js';
import { StagedTurns } from '../../../src/container/connector/uws/stagedTurns.js';
import { RawConnection } from '../../support/rawHttp.js';

describe('StagedTurns', () => {
  let now: number;
  beforeEach(() => {
    now = 1000;
    sinon.stub(performance, 'now').callsFake(() => now);
  });
  afterEach(() => sinon.restore());

  /** One turn's requests, each taking that long. Gives the steps in their order: "s" for served, "d" for delivered. */
  async function turn(turns: StagedTurns, count: number, millis = 0) {
    let steps = '';
    for (let index = 0; index < count; index++) {
      const exchange = {
        deliver: () => void (steps += 'd'),
        serve() {
          steps += 's';
          now += millis;
          if (!turns.defersAnswer(exchange)) exchange.deliver();
        },
      };
      if (!turns.defersRequest(exchange)) exchange.serve();
    }
    await nextTurn();
    return steps;
  }

  async function after(count: number, size: number) {
    const turns = new StagedTurns();
    for (let index = 0; index < count; index++) await turn(turns, size);
    return turns;
  }

  it('takes each request through at once while turns are small, or after one burst', async () => {
    expect(await turn(await after(200, 1), 3)).to.equal('sdsdsd');
    expect(await turn(await after(1, 1000), 3)).to.equal('sdsdsd');
  });

  it('serves all of a turn before answering any, under sustained load', async () => {
    expect(await turn(await after(30, 8), 3)).to.equal('sssddd');
  });

  it('does not let slow handlers add up for the answers that wait', async () => {
    expect(await turn(await after(30, 8), 5, 3)).to.equal('ssddssddsd');
  });

  it('stops once the load has ended', async () => {
    const turns = await after(30, 8);
    now += 101;
    expect(await turn(turns, 3)).to.equal('sdsdsd');
  });

  describe('in the uws connector', () => {
    const get = (path) => `GET /${path} HTTP/1.1\r\nHost: x\r\n\r\n`;
    let connector: Connector;
    let port: number;
    let clients: RawConnection[];
    let handle: (exchange: Exchange) => void;
    const echo = (exchange) => exchange.send(200, [], `<${exchange.path}>`);

    async function round(name) {
      clients.forEach((client, index) => client.write(get(`${name}-${index}`)));
      for (const [index, client] of clients.entries()) {
        const own = new RegExp(`</${name}-${index}>$`);
        expect(await client.until(own)).to.match(own);
      }
    }

    beforeEach(async () => {
      const options = { port: 0, address: '127.0.0.1' };
      handle = echo;
      connector = await createConnector('uws', options);
      port = await connector.listen(options, (exchange) => handle(exchange));
      clients = await Promise.all(Array.from({ length: 12 }, () => RawConnection.open(port)));
      for (let count = 0; count < 40; count++) await round(count);
    });
    afterEach(() => connector.close());

    it('has the body at hand that came with its head', async () => {
      handle = (exchange) => exchange.send(200, [], `<${exchange.readBody() as Buffer}>`);
      clients[0].write('POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 3\r\n\r\na=b');
      expect(await clients[0].until(/<[^/].*>$/)).to.match(/<a=b>$/);
    });

    it('sends an answer that waits, whatever is done to its exchange meanwhile', async () => {
      handle = (exchange) => {
        echo(exchange);
        exchange.send(500, [], 'second');
        exchange.abort();
      };
      await round('kept');
    });

    it('sends the answers that wait before it closes', async () => {
      handle = (exchange) => (echo(exchange), void connector.close());
      await round('last');
    });

    it('runs nothing of a pipeline that it had to close, and then serves pipelines again', async () => {
      const served: string[] = [];
      handle = (exchange) => (served.push(exchange.path), echo(exchange));
      clients[0].write(get('lost') + get('too'));
      await clients[0].untilClosed();
      clients[1].write(get('one') + get('two'));
      await clients[1].until(/<\/one>[^]*<\/two>$/);
      expect(served).to.eql(['/one', '/two']);
    });
  });
});
