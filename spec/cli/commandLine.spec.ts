import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { isBuilt } from '../../.ci/isBuilt.mjs';
import { runCommandLine } from '../../src/cli/commandLine.js';
import { installedFrom } from '../../src/cli/installedFrom.js';
import { useBoot } from '../support/bootApplication.js';
import { FROM_SOURCE, ROOT } from '../support/processes.js';

const ENTRY = 'spec/cli/fixtures/main.ts';

function node(args: string[]): Promise<{ status: unknown; output: string; errors: string }> {
  return new Promise((done) =>
    execFile(process.execPath, [...FROM_SOURCE, ...args], { cwd: ROOT }, (failure, output, errors) =>
      done({ status: failure?.code ?? 0, output, errors }),
    ),
  );
}

const vernal = (line: string) => node([isBuilt() ? 'dist/cli/main.js' : 'src/cli/main.ts', ...line.split(' ')]);

describe('The vernal command', function () {
  this.timeout(120_000);
  const { folderOf } = useBoot();

  it('explains a request without a port, a runner, a controller, colours or the code after run', async () => {
    const taken = createServer().listen(0, '127.0.0.1');
    await once(taken, 'listening');
    const port = `--server.port=${(taken.address() as AddressInfo).port}`;
    const { status, output, errors } = await vernal(`explain ${ENTRY} get /admin/users --roles USER,B -- ${port}`).finally(() =>
      taken.close(),
    );
    expect({ status, errors }).to.eql({ status: 0, errors: 'Loading\n' });
    expect(output).to.match(
      /^Request +GET \/admin\/users\nCaller +user with \[ROLE_B, ROLE_USER\]\n.*Rule +3 .*Verdict +DENIED\. /s,
    );
  });

  it('lists the routes as JSON alone, also for a module that only exports its application', async () => {
    const { routes } = JSON.parse((await vernal('routes spec/parity/apps/chains/App.ts --json')).output);
    expect(routes.find(({ path }) => path === '/late')).to.include({ method: null, handler: 'Pages.echo()', open: 'yes' });
  });

  it('fails a check on any finding, whatever the log level, and shows no password', async () => {
    const { status, output } = await vernal(`check ${ENTRY} --json -- --open=/**`);
    expect(status).to.equal(1);
    expect(JSON.parse(output).findings.map(({ code }) => code)).to.eql(['covered-rule', 'warning']);
    expect(output)
      .to.include('generated security password')
      .and.not.match(/[0-9a-f]{8}-/);
    expect(await vernal(`check ${ENTRY} --ignore generated`)).to.include({ status: 0, output: 'No findings (1 ignored).\n' });
  });

  it('says why an application does not start, or that a module has none', async () => {
    const broken = await vernal(`check ${ENTRY} -- --open=no-slash`);
    expect(broken).to.include({ status: 2, output: '' });
    expect(broken.errors).to.match(/failed to start.*no-slash/);
    const idle = await vernal(`routes ${join(folderOf({ 'idle.mjs': '' }), 'idle.mjs')}`);
    expect(idle.status).to.equal(2);
    expect(idle.errors).to.include('neither calls SpringApplication.run');
  });

  it('has help, and refuses a wrong command line with its cause', async () => {
    for (const name of ['init', 'explain', 'routes', 'check']) {
      expect((await runCommandLine(['--help'])).output).to.include(`  ${name} `);
      expect((await runCommandLine([name, '--help'])).output).to.include(`Usage: vernal ${name} `);
    }
    const mistakes = {
      constructor: 'no command "constructor"',
      'explain a.js GET': 'PATH is missing',
      'explain a.js /a GET': 'METHOD is a word',
      'explain a.js GET http://localhost/a': 'PATH starts with a slash',
      'explain a.js GET / --header nothing': 'Name: value',
      'explain a.js GET / --address here': 'IP address',
      'explain a.js GET / --roles': 'argument missing',
      'check a.js b.js': '"b.js" is one argument too many',
      'check a.js --server.port=1': 'go after "--"',
      'check missing.js': 'There is no file missing.js',
      'routes .': 'is not a file',
    };
    for (const [line, words] of Object.entries(mistakes)) {
      const { status, output, errors } = await runCommandLine(line.split(' '));
      expect({ status, output }).to.eql({ status: 2, output: '' });
      expect(errors).to.include(words);
    }
  });

  describe('init', () => {
    it('writes an application that depends on this copy, and whose spec passes', async () => {
      const folder = join(folderOf({}), 'My App');
      expect((await runCommandLine(['init', folder])).status).to.equal(0);
      const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      expect(manifest).to.deep.include({ name: 'my-app', dependencies: { vernal: `file:${resolve(ROOT)}` } });
      expect(Object.values(manifest.devDependencies)).to.have.length(4);

      symlinkSync(folderOf({}), join(folder, 'node_modules'));
      symlinkSync(ROOT, join(folder, 'node_modules/vernal'));
      const { status, output } = await node([join(folder, 'src/App.spec.ts')]);
      expect(status, output).to.equal(0);
      expect(output).to.match(/pass 3/);
    });

    it('writes a test script that runs the specs of every folder, and fails with them', async () => {
      const folder = folderOf({
        'dist/a.test.js': '',
        'dist/web/b.spec.js': 'process.exit(1)',
        'dist/main.js': 'process.exit(1)',
      });
      await runCommandLine(['init', folder]);
      const { status, stdout } = spawnSync(process.execPath, ['runSpecs.js'], { cwd: folder, encoding: 'utf8' });
      expect(status).to.equal(1);
      expect(stdout).to.match(/pass 1\s+\S+ fail 1/);
    });

    it('writes nothing where any of its files exists, or where it cannot write all', async () => {
      for (const name of ['tsconfig.json', 'src']) {
        const folder = folderOf({ [name]: 'mine' });
        const { status, errors } = await runCommandLine(['init', folder]);
        expect(status).to.equal(2);
        expect(errors).to.include(name).and.include('Nothing was written');
        expect(readFileSync(join(folder, name), 'utf8')).to.equal('mine');
        expect(existsSync(join(folder, 'package.json'))).to.equal(false);
        expect(readdirSync(folder)).to.eql([name]);
      }
    });

    it('finds where the package was installed from, and never names the registry', () => {
      const sourceFor = (declared, resolved) => {
        const project = folderOf({
          'package.json': JSON.stringify({ dependencies: { vernal: declared } }),
          'node_modules/.package-lock.json': JSON.stringify({ packages: { 'node_modules/vernal': { resolved } } }),
          'v.tgz': '',
        });
        return installedFrom(join(project, 'node_modules/vernal')).replace(project, '~');
      };
      expect(sourceFor('git+https://git.example/v', 'git+https://me:hush@git.example/v#abc')).to.equal(
        'git+https://git.example/v#abc',
      );
      expect(sourceFor('git+ssh://git@git.example/v', undefined)).to.equal('git+ssh://git@git.example/v');
      expect(sourceFor('file:v.tgz', 'file:v.tgz')).to.equal('file:~/v.tgz');
      expect(sourceFor('file:gone.tgz', 'file:gone.tgz')).to.equal('file:~/node_modules/vernal');
      expect(sourceFor('^0.1.0', 'https://registry.example/vernal-0.1.0.tgz')).to.equal('file:~/node_modules/vernal');
    });
  });
});
