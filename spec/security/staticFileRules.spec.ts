import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import sinon from 'sinon';
import { useBoot } from '../support/bootApplication.js';
import { applications, chainOf } from '../support/securedApplication.js';

describe('A rule for a static file', () => {
  const start = applications();
  const { folderOf } = useBoot();
  afterEach(() => sinon.restore());

  async function site() {
    const folder = folderOf({ 'admin/plan.txt': 'secret', 'report.txt': 'secret', 'docs/open.txt': 'open' });
    const chain = chainOf((http) =>
      http.authorizeHttpRequests((rules) => rules.requestMatchers('/admin/**', '/report.txt').denyAll().anyRequest().permitAll()),
    );
    const { send } = await start([chain], { args: [`--spring.web.resources.static-locations=file:${folder}/`] });
    return { folder, status: async (path: string) => (await send(`GET ${path}`)).status };
  }

  it('is not escaped by a trailing slash', async () => {
    const { status } = await site();
    expect([await status('/report.txt'), await status('/report.txt/')]).to.deep.equal([403, 404]);
  });

  it('is not escaped by another spelling that the file system accepts', async () => {
    const { folder, status } = await site();
    // As on macOS and Windows: the name opens the folder, and only the system's own realpath gives the true spelling.
    const other = join(folder, 'ADMIN');
    if (process.platform === 'linux') {
      mkdirSync(other);
      writeFileSync(join(other, 'plan.txt'), 'secret');
      const { native } = realpathSync;
      sinon.stub(realpathSync, 'native').callsFake((path) => native(String(path).replace(other, join(folder, 'admin'))));
    }
    expect([await status('/admin/plan.txt'), await status('/ADMIN/plan.txt')]).to.deep.equal([403, 404]);
  });

  it('leaves a link within the location working', async () => {
    const { folder, status } = await site();
    symlinkSync('docs', join(folder, 'latest'));
    expect(await status('/latest/open.txt')).to.equal(200);
  });
});
