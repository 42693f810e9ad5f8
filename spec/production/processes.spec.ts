import { expect } from 'chai';
import { postgres } from '../support/postgres.js';
import { FROM_SOURCE, Program } from '../support/processes.js';
import { freePort } from '../support/programs.js';
import { RawConnection, eventually } from '../support/rawHttp.js';
import { CONNECTORS } from '../support/serve.js';
import { IN_POSTGRES, acknowledged, withUsers } from './site.js';

const isRefused = (port: number) =>
  RawConnection.open(port).then(
    ({ socket }) => void socket.destroy(),
    (failure) => failure.code === 'ECONNREFUSED',
  );

for (const connector of CONNECTORS) {
  describe(`a process whose sessions are stored (on ${connector})`, function () {
    this.timeout(180_000);
    let program: Program, database, args: string[], port: number, alice, bob;
    const launch = async () => {
      program = new Program(process.execPath, [...FROM_SOURCE, 'spec/production/siteProcess.ts', ...args]);
      await program.listening(port);
    };
    const begun = (what: string) => eventually(() => program.output.includes(`step: ${what} began`));

    before(async function () {
      const server = await postgres(this);
      [database, port] = [await withUsers(server), await freePort()];
      args = [...server.args, IN_POSTGRES, `--server.port=${port}`, `--vernal.connector=${connector}`];
      args.push('--spring.lifecycle.timeout-per-shutdown-phase=1s');
      await launch();
      ({ alice, bob } = await acknowledged(port));
    });
    after(() => Promise.all([program?.stop(), database?.close()]));

    it('loses no acknowledged login, write or logout when it is killed in mid-request', async () => {
      const cut = alice('POST /note?text=endless').catch(() => 'broken');
      await begun('endless');
      await program.stop('SIGKILL');
      expect(await cut).to.equal('broken');
      await launch();
      expect([await alice('GET /me'), await bob('GET /me')]).to.eql(['200 alice kept', '302 /login']);
    });

    it('on SIGTERM stops accepting, saves what is in flight, cuts off what outlasts the wait, and destroys in reverse', async () => {
      const slow = alice('POST /note?text=slow');
      await begun('slow');
      const endless = alice('POST /note?text=endless');
      await begun('endless');
      program.child.kill('SIGTERM');
      expect(await slow).to.equal('200 noted');
      expect(await isRefused(port)).to.equal(true);
      expect(await endless).to.equal('503');
      await program.exited;

      expect(program.child.exitCode).to.equal(143);
      expect(program.output.match(/(?<=step: ).*/g)!.slice(2)).to.eql([
        'slow ended',
        'inner filter destroyed',
        'outer filter destroyed',
        'service destroyed',
        'pool destroyed',
      ]);
      const note = "select convert_from(attribute_bytes, 'UTF8') from spring_session_attributes where attribute_name = 'note'";
      expect(await database.jdbc.queryForObject(note, String)).to.include('"slow"');
    });
  });
}
