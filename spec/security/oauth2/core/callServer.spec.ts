import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { callServer } from '../../../../src/security/oauth2/core/internal/callServer.js';
import { failureOf } from '../../../support/failureOf.js';

describe('callServer', () => {
  const seen: string[] = [];
  let origin;
  const server = createServer((request, response) => {
    seen.push(request.url!);
    if (request.url!.startsWith('/slow')) response.write('{');
    else if (request.url === '/large') response.end(Buffer.alloc(1024 * 1024 + 1));
    else if (request.url === '/json') response.end('\ufeff{"a":1}');
    else response.writeHead(307, { location: request.url === '/loop' ? '/loop' : '/json' }).end();
  });
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => server.close().closeAllConnections());
  const message = async (path, call?) => (await failureOf(callServer(origin + path, call))).message;

  it('follows a few redirects of a bare GET, and none with credentials', async () => {
    expect(await message('/moved', { body: 'token=a' })).to.contain('credentials');
    expect(await message('/moved', { headers: { Authorization: 'Basic a' } })).to.contain('credentials');
    expect(seen).not.to.contain('/json');
    expect((await callServer(`${origin}/moved`)).json).to.eql({ a: 1 });
    expect(await message('/loop')).to.contain('too often');
  });

  it('limits the time and size of an answer, and shows no secret', async () => {
    expect(await message('/large')).to.contain('larger than');
    expect(await message('/slow?key=hush', { timeoutMillis: 50 }))
      .to.contain('within 50 ms')
      .and.not.contain('hush');
    expect(await message('/json', { headers: { authorization: 'hush\nhush' } })).not.to.contain('hush');
    expect((await failureOf(callServer(origin.replace('//', '//me:hush@')))).message)
      .to.contain('no user name')
      .and.not.contain('hush');
  });
});
