import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect } from 'chai';
import {
  Assert,
  BufferedReader,
  Clock,
  Duration,
  InputStream,
  Integer,
  OutputStream,
  PrintWriter,
  StringUtils,
} from '../../src/lang/index.js';

const streamOf = (...chunks) => InputStream.from(Readable.from(chunks.map((chunk) => Buffer.from(chunk))));

class Collector extends OutputStream {
  bytes = Buffer.alloc(0);
  protected writeChunk(bytes) {
    this.bytes = Buffer.concat([this.bytes, bytes]);
  }
}

describe('Duration', () => {
  it('reads and prints ISO 8601', () => {
    expect(['P1DT1.5S', 'pt90m', '-PT1S', 'PT0S'].map((text) => `${Duration.parse(text)}`)).to.eql([
      'PT24H1.5S',
      'PT1H30M',
      'PT-1S',
      'PT0S',
    ]);
    expect(() => Duration.parse('PT')).to.throw('ISO 8601');
  });

  it('offsets a Clock', () => {
    expect(Clock.offset(Clock.fixed(new Date(0)), Duration.ofMinutes(1)).millis()).to.equal(60_000);
  });
});

describe('Integer', () => {
  it('parses what Java would, and nothing else', () => {
    expect(['+7', '-2147483648', '-0'].map(Integer.parseInt)).to.eql([7, -2147483648, 0]);
    for (const text of ['1.5', '2147483648', '1e3', ' 1', '', null])
      expect(() => Integer.parseInt(text)).to.throw('whole number');
  });
});

describe('Assert', () => {
  it('takes nothing but true for true', () => {
    expect(() => Assert.isTrue(Promise.resolve(true) as never, () => 'no')).to.throw('no');
  });

  it('sees when any kind of collection is empty', () => {
    for (const empty of [[], new Set(), new Map(), {}, null]) expect(() => Assert.notEmpty(empty, 'empty')).to.throw('empty');
  });
});

describe('StringUtils', () => {
  it('tokenizes at any delimiter', () => {
    expect(StringUtils.tokenizeToStringArray(' a,;b , ', ',;')).to.eql(['a', 'b']);
  });
});

describe('InputStream', () => {
  it('loses nothing between kinds of read', async () => {
    const stream = streamOf('ab', 'cde', 'f');
    expect([await stream.read(), `${await stream.readNBytes(3)}`, `${await stream.readAllBytes()}`, await stream.read()]).to.eql([
      97,
      'bcd',
      'ef',
      -1,
    ]);
  });

  it('pipes through Node streams', async () => {
    const out = new Collector();
    await pipeline(streamOf('ab', 'c').toReadable(), out.toWritable());
    expect(`${out.bytes}`).to.equal('abc');
  });
});

describe('BufferedReader', () => {
  it('reads lines whose breaks and characters are split between chunks', async () => {
    const lines: string[] = [];
    for await (const line of new BufferedReader(streamOf('a\r', '\n\nb', [0xc3], [0xa9], '\rc')).lines()) lines.push(line);
    expect(lines).to.eql(['a', '', 'bé', 'c']);
  });
});

describe('PrintWriter', () => {
  it('writes "?" for a character that its charset lacks, and refuses an unknown charset', () => {
    const out = new Collector();
    new PrintWriter(out, 'ISO-8859-1').println('é€😀');
    expect(out.bytes.toString('latin1')).to.equal('é??\n');
    expect(() => new PrintWriter(out, 'base64')).to.throw('not a known character encoding');
  });
});
