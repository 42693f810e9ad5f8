import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { Duration, HaveIBeenPwnedRestApiPasswordChecker } from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';

// The SHA-1 hash of "password".
const [PREFIX, SUFFIX] = ['5BAA6', '1E4C9B93F3F0682250B6CF8331B7EE68FD8'];

describe('HaveIBeenPwnedRestApiPasswordChecker', () => {
  let answer;
  let asked: string[];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    answer(response);
  });
  const checker = new HaveIBeenPwnedRestApiPasswordChecker();
  const isCompromised = async (password) => (await checker.check(password)).isCompromised();

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    checker.setBaseUrl(`http://127.0.0.1:${(server.address() as AddressInfo).port}/range`);
  });
  beforeEach(() => (asked = []));
  after(() => server.close().closeAllConnections());

  it('sends five digits of the hash, and finds the rest in the answer', async () => {
    answer = (response) => response.end(`${'0'.repeat(35)}:4\r\n${SUFFIX}:52\r\n`);
    expect(await isCompromised('password')).to.equal(true);
    expect(asked).to.deep.equal([`/range/${PREFIX}`]);
    expect(await isCompromised('another')).to.equal(false);
  });

  it('takes no line of padding for a leak, and asks nothing about null', async () => {
    answer = (response) => response.end(`${SUFFIX}:0\r\n`);
    expect([await isCompromised('password'), await isCompromised(null), asked.length]).to.deep.equal([false, false, 1]);
  });

  it('lets the password through when the service fails or hangs, and logs nothing of its hash', async () => {
    checker.setTimeout(Duration.ofMillis(100));
    for (answer of [(response) => response.writeHead(503).end(), () => undefined]) {
      const logs = await captureLogs(async () => expect(await isCompromised('password')).to.equal(false));
      expect(logs[0].message).to.contain('unchecked').and.not.contain(PREFIX);
    }
  });
});
