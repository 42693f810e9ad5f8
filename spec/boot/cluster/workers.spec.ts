import { request } from 'node:http';
import { expect } from 'chai';
import { FROM_SOURCE, Program } from '../../support/processes.js';
import { freePort, requireProgram } from '../../support/programs.js';
import { eventually } from '../../support/rawHttp.js';

const isAlive = (pid: number) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};

/** A browser whose every request is a new connection, and so may reach either worker. */
function browser(port: number) {
  let cookie = '';
  const send = (method: string, path: string, body = '') =>
    new Promise<{ status: number; text: string }>((resolve, reject) => {
      const headers = { cookie, accept: 'text/html,*/*', 'content-type': 'application/x-www-form-urlencoded' };
      request({ host: '127.0.0.1', port, method, path, headers, agent: false }, async (response) => {
        cookie = response.headers['set-cookie']?.[0].split(';')[0].replace(/^SESSION=$/, '') || cookie;
        resolve({ status: response.statusCode!, text: String(Buffer.concat(await response.toArray())) });
      })
        .on('error', reject)
        .end(body);
    });
  const submit = async (path: string, fields = '') => {
    const token = /name="_csrf"[^>]* value="([^"]+)"/.exec((await send('GET', path)).text)![1];
    return send('POST', path, `_csrf=${token}${fields}`);
  };
  return {
    logIn: () => submit('/login', '&username=user&password=password'),
    visit: async () => (await send('GET', '/')).status,
    logOut: () => submit('/logout'),
    /** The processes that greet this browser, in 24 requests. */
    async greeters() {
      const pids = new Set<number>();
      for (let count = 0; count < 24; count++) pids.add(Number(/process (\d+)/.exec((await send('GET', '/')).text)?.[1] ?? 0));
      return [...pids].filter(Boolean);
    },
  };
}

describe('vernal.workers, in the cluster example,', function () {
  this.timeout(180_000);
  const programs: Program[] = [];
  before(function () {
    requireProgram(this, 'redis-server', 'Redis');
  });
  afterEach(() => Promise.all(programs.splice(0).map((program) => program.stop('SIGTERM'))));

  const run = (...args: string[]) =>
    programs[programs.push(new Program(process.execPath, [...FROM_SOURCE, 'examples/cluster/main.ts', ...args])) - 1];
  const workersOf = (program: Program) => [...program.output.matchAll(/Process (\d+) serves/g)].map(([, pid]) => Number(pid));
  async function started(program: Program, count: number) {
    await eventually(() => !program.alive || workersOf(program).length === count, 120_000);
    expect(workersOf(program), program.output).to.have.length(count);
    return workersOf(program);
  }

  for (const connector of ['uws', 'node']) {
    it(`shares one port, logins, logouts and maximumSessions, replaces a dead worker and stops on SIGTERM (on ${connector})`, async () => {
      const port = connector === 'uws' ? await freePort() : 0;
      const program = run(`--server.port=${port}`, `--vernal.connector=${connector}`);
      const pids = await started(program, 2);
      const [desk, phone] = [0, 1].map(() => browser(port || Number(/localhost:(\d+)/.exec(program.output)![1])));
      await desk.logIn();
      expect(await desk.greeters()).to.have.members(pids);
      await phone.logIn();
      expect(await desk.greeters()).to.deep.equal([]);

      // Frozen first, so that it dies with requests on its hands. Each is answered by the other worker, or broken.
      process.kill(pids[0], 'SIGSTOP');
      const visits = Array.from({ length: 16 }, () => phone.visit().catch(() => 'broken'));
      await Promise.race(visits).finally(() => process.kill(pids[0], 'SIGKILL'));
      for (const outcome of await Promise.all(visits)) expect(outcome).to.be.oneOf([200, 'broken']);
      const [, ...living] = await started(program, 3);
      expect(await phone.greeters()).to.have.members(living);
      await phone.logOut();
      expect(await phone.greeters()).to.deep.equal([]);

      await program.stop('SIGTERM');
      expect([program.child.exitCode, living.filter(isAlive)]).to.deep.equal([143, []]);
      expect(program.output.match(/Shutting down on SIGTERM/g)).to.have.length(2);
    });
  }

  it('refuses sessions that each worker would keep for itself, once, and says why', async () => {
    const program = new Program(process.execPath, [
      ...FROM_SOURCE,
      'spec/boot/cluster/inMemory.ts',
      '--server.port=0',
      '--vernal.workers=2',
    ]);
    await program.exited;
    expect(program.child.exitCode).to.equal(1);
    expect(program.output.match(/sessions are kept in the memory of each/g)).to.have.length(1);
  });

  it('serves a stateless application, in which no session can begin', async () => {
    const port = await freePort();
    const args = [`--server.port=${port}`, '--vernal.workers=2', '--vernal.stateless=true'];
    programs.push(new Program(process.execPath, [...FROM_SOURCE, 'spec/boot/cluster/inMemory.ts', ...args]));
    await eventually(() => !programs[0].alive || programs[0].output.includes('Started App'), 120_000);
    const status = async (path: string) => (await fetch(`http://127.0.0.1:${port}${path}`)).status;
    expect([await status('/'), await status('/session')]).to.deep.equal([200, 500]);
  });
});
