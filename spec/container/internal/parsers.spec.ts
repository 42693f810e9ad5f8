import { posix } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { Limits } from '../../../src/container/internal/Limits.js';
import { MultipartForm } from '../../../src/container/internal/MultipartForm.js';
import { Parameters } from '../../../src/container/internal/Parameters.js';
import { canonicalPath } from '../../../src/container/internal/paths.js';
import { Refusal } from '../../../src/container/internal/Refusal.js';
import { MultipartConfigElement } from '../../../src/servlet/MultipartConfigElement.js';

const textOf = (...pieces: string[]) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((all) => all.join(''));
const RUNS = { seed: 1, numRuns: 500 };

async function load(body: string, chunkSize: number) {
  const form = new MultipartForm(new MultipartConfigElement(''), new Limits({}));
  let at = 0;
  await form.load('Bound', -1, async () => (at < body.length ? Buffer.from(body.slice(at, (at += chunkSize))) : null));
  return form;
}

describe('canonicalPath', () => {
  it('refuses a path, or gives one with nothing left to normalise', () => {
    const paths = textOf('/', '/', 'a', '.', '..', '%2e', ';x', '%2F', '%5c', '%00', '%');
    const holds = (raw: string) => {
      try {
        const path = canonicalPath(`/${raw}`);
        return path === posix.normalize(path) && !/[\\\0;]/.test(path);
      } catch (failure) {
        return failure instanceof Refusal;
      }
    };
    fc.assert(fc.property(paths, holds), RUNS);
  });
});

describe('Parameters', () => {
  it('reads back what URLSearchParams writes', () => {
    const readsBack = (name: string, value: string) => {
      const { values } = new Parameters(1).addEncoded(String(new URLSearchParams([[name, value]])), 'UTF-8');
      expect([...values]).to.eql([[name, [value]]]);
    };
    fc.assert(fc.property(fc.string({ minLength: 1 }), fc.string({ unit: 'binary' }), readsBack), RUNS);
  });
});

describe('MultipartForm', () => {
  it('gives the same parts however the body is cut into chunks', async () => {
    const contents = fc.array(textOf('\r', '\n', '\r\n', '-', '--', '\r\n--Boun!', 'x'), { maxLength: 4 });
    const readsBack = async (given: string[], chunkSize: number) => {
      const parts = given.map((content) => `--Bound\r\nContent-Disposition: form-data; name="a"\r\n\r\n${content}\r\n`);
      const form = await load(`${parts.join('')}--Bound--\r\n`, chunkSize);
      expect([form.failure, ...form.parts.map((part) => String(part.content.bytes()))]).to.eql([null, ...given]);
    };
    await fc.assert(fc.asyncProperty(contents, fc.integer({ min: 1, max: 80 }), readsBack), RUNS);
  });

  it('settles for any mixture of its syntax, and takes no form that lacks its closing boundary', async () => {
    const bodies = textOf(
      '--Bound',
      '\r\n--Bound',
      '\r\n',
      '\r\n\r\n',
      '--',
      '-',
      'Content-Disposition: form-data; name=a',
      ' ',
      ':',
    );
    const settles = async (body: string, chunkSize: number) =>
      (await load(body, chunkSize)).failure !== null || body.includes('--Bound--');
    await fc.assert(fc.asyncProperty(bodies, fc.integer({ min: 1, max: 80 }), settles), RUNS);
  });
});
