import { readFileSync } from 'node:fs';
import { expect } from 'chai';

const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));

describe('the lock file', () => {
  it('holds no download addresses', () => {
    expect(Object.keys(packages).filter((path) => packages[path].resolved)).to.eql([]);
  });

  for (const build of ['uws-current', 'uws-compatible']) {
    it(`has the package of every platform of ${build}, so that npm ci works on each`, () => {
      const path = `node_modules/${build}`;
      const wanted = packages[path].optionalDependencies;
      const locked = (name) => (packages[`${path}/node_modules/${name}`] ?? packages[`node_modules/${name}`])?.version;
      expect(Object.keys(wanted)).to.have.length.above(10);
      expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, locked(name)]))).to.eql(wanted);
    });
  }
});
