import { join } from 'node:path';
import { expect } from 'chai';
import { loadFirst } from '../../../src/container/connector/uws/loadUws.js';
import { useBoot } from '../../support/bootApplication.js';

describe('loadFirst', () => {
  const { folderOf } = useBoot();

  it("passes over a build that would load the other's hoisted binary, so that the version it names is the one that runs", () => {
    const binary = `@uwsjs/${process.platform}-${process.arch}-${parseInt(process.versions.node)}`;
    const packageOf = (folder, name, version, code) => ({
      [`node_modules/${folder}/package.json`]: JSON.stringify({ name, version }),
      [`node_modules/${folder}/index.js`]: code,
    });
    const project = folderOf({
      ...packageOf('current', '@uwsjs/core', '2.0.0', `module.exports = require('${binary}');`),
      ...packageOf('compatible', '@uwsjs/core', '1.0.0', `module.exports = require('${binary}');`),
      ...packageOf(binary, binary, '1.0.0', 'exports._cfg = () => {};'),
    });
    const candidates = ['current', 'compatible'].map((name) => join(project, 'node_modules', name));
    expect(loadFirst(candidates, 16384).name).to.equal('uWebSockets.js 1.0.0');
  });
});
