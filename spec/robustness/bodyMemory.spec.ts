import { expect } from 'chai';
import { appendChunk } from '../../src/lang/internal/appendChunk.js';
import { Duration } from '../../src/lang/Duration.js';
import { MultipartConfigElement } from '../../src/servlet/MultipartConfigElement.js';
import { eventually, RawConnection } from '../support/rawHttp.js';
import { onEachConnector, servletOf } from '../support/serve.js';
import { exchange, FORM, headerOf, JSON_BODY, message, MULTIPART, multipart } from './wire.js';

const text = (bytes: number) => 'x'.repeat(bytes);
const BODIES = {
  form: (path: string, bytes: number) => message(`POST ${path}`, FORM, `a=${text(bytes)}`),
  'multipart field': (path: string, bytes: number) => message(`POST ${path}`, MULTIPART, multipart(['name="a"', text(bytes)])),
  'body that is read whole': (path: string, bytes: number) => message(`POST ${path}`, JSON_BODY, text(bytes)),
};

onEachConnector('the memory for bodies', (serve) => {
  async function start() {
    const state = { release: null as (() => void) | null, open: 0 };
    const servlet = servletOf(async (request, response) => {
      const input = request.getInputStream();
      if (request.getRequestURI() === '/pieces') while ((await input.readNBytes(8192)).length > 0);
      else await input.readAllBytes();
      if (request.getRequestURI() === '/held') await new Promise<void>((resolve) => (state.release = resolve));
      response.getWriter().print('served');
    });
    const { port } = await serve(
      (context) => {
        const registration = context.addServlet('reader', servlet);
        registration.addMapping('/');
        registration.setMultipartConfig(new MultipartConfigElement(''));
        context.addListener({ requestInitialized: () => void state.open++, requestDestroyed: () => void state.open-- });
      },
      { maxBodyMemory: 30_000 },
    );
    return { port, state };
  }

  for (const [title, request] of Object.entries(BODIES)) {
    it(`takes one ${title} past the bound, answers 503 to a second but not to a small one, and frees the room`, async () => {
      const { port, state } = await start();
      const held = exchange(port, request('/held', 40_000));
      await eventually(() => state.release);
      const refused = await exchange(port, request('/', 20_000));
      expect([refused.status, headerOf(refused, 'connection')]).to.eql([503, 'close']);
      expect(refused.body).to.include('maxBodyMemory');
      expect((await exchange(port, request('/', 10_000))).status).to.equal(200);
      state.release!();
      expect((await held).status).to.equal(200);
      await eventually(async () => (await exchange(port, request('/', 20_000))).status === 200);
    });
  }

  it('does not count a body that is read in pieces, and frees the room of a client that goes away', async () => {
    const { port, state } = await start();
    const { socket } = await RawConnection.open(port, BODIES.form('/', 50_000).slice(0, -10));
    await eventually(() => state.open === 1);
    await eventually(async () => (await exchange(port, BODIES.form('/', 20_000))).status === 503);
    expect((await exchange(port, BODIES['body that is read whole']('/pieces', 200_000))).status).to.equal(200);
    socket.destroy();
    await eventually(() => state.open === 0);
    expect((await exchange(port, BODIES.form('/', 20_000))).status).to.equal(200);
  });
});

onEachConnector('a body that stops coming', (serve) => {
  it('gets 408 even where the application has less time than the client', async () => {
    const options = { readTimeout: Duration.ofMillis(200), requestTimeout: Duration.ofMillis(100) };
    const { port } = await serve(
      (context) =>
        context
          .addServlet(
            's',
            servletOf(() => undefined),
          )
          .addMapping('/'),
      options,
    );
    expect((await exchange(port, BODIES.form('/', 10).slice(0, -1))).status).to.equal(408);
  });
});

describe('appendChunk', () => {
  it('keeps the bytes in order, in few buffers however they were cut', () => {
    for (const sizes of [[1], [3, 1], [1, 5000], [4095, 2047, 1]]) {
      const given = Array.from({ length: 3000 }, (_, index) => Buffer.alloc(sizes[index % sizes.length], index));
      const chunks: Buffer[] = [];
      for (const chunk of given) appendChunk(chunks, chunk);
      const whole = Buffer.concat(given);
      expect(Buffer.concat(chunks).equals(whole)).to.equal(true);
      expect(chunks.length).to.be.at.most(whole.length / 4096 + 13);
    }
  });
});
