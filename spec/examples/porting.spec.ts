import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { DefaultResourceLoader, SpringApplication } from 'vernal';
import { App } from '../../examples/porting/App.js';
import { replay } from '../parity/replayer/replay.mjs';
import { parse } from '../parity/replayer/transcript.mjs';

const FOLDER = new URL('../../examples/porting/', import.meta.url);

describe('The porting example', () => {
  let context;

  before(async () => {
    context = await new SpringApplication(new DefaultResourceLoader([FOLDER]), App).run('--server.port=0');
  });
  after(() => context?.close());

  for (const scenario of parse(readFileSync(new URL('transcript.txt', FOLDER), 'utf8'))) {
    it(`answers as its Java original: ${scenario.title}`, async () => {
      expect(await replay(scenario, context.getWebServer().getPort())).to.eql(scenario);
    });
  }
});
