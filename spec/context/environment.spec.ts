import { expect } from 'chai';
import { ConversionFailedException } from '../../src/context/core/convert/ConversionFailedException.js';
import { SimpleCommandLinePropertySource } from '../../src/context/core/env/SimpleCommandLinePropertySource.js';
import { SystemEnvironmentPropertySource } from '../../src/context/core/env/SystemEnvironmentPropertySource.js';
import { ByteArrayResource } from '../../src/context/core/io/ByteArrayResource.js';
import { DefaultResourceLoader } from '../../src/context/core/io/DefaultResourceLoader.js';
import { childNamesUnder, durationProperty, propertiesUnder } from '../../src/context/internal/properties.js';
import { loadPropertySources } from '../../src/context/internal/propertyFiles.js';
import { DataSize } from '../../src/context/util/DataSize.js';
import { Duration } from '../../src/lang/Duration.js';
import { Enum } from '../../src/lang/Enum.js';
import { FileNotFoundException } from '../../src/lang/Exceptions.js';
import { captureLogs } from '../support/captureLogs.js';
import { environmentWith } from './support.js';

class Mode extends Enum {
  static IF_REQUIRED = new Mode('IF_REQUIRED');
}
const load = (content, extension) =>
  loadPropertySources('file', new ByteArrayResource(Buffer.from(content), 'file'), extension).map((each) =>
    Object.fromEntries(each.getSource()),
  );

describe('Environment', () => {
  it('prefers earlier sources, under relaxed names', () => {
    const environment = environmentWith(
      { 'a.contextPath': 'first' },
      { 'a.context-path': 'second', 'a.list[0]': 'x', 'a.list[1]': 'y' },
    );
    expect(environment.getProperty('a.context-path')).to.equal('first');
    expect(environment.getProperty('a.list', [String])).to.eql(['x', 'y']);
    environment
      .getPropertySources()
      .addFirst(new SystemEnvironmentPropertySource('variables', { A_CONTEXTPATH: 'variable', A_LIST_0: 'z', A_MAX_AGE: '1' }));
    expect([
      environment.getProperty('a.context-path'),
      environment.getProperty('a.list', [String]),
      environment.getProperty('a.max-age'),
    ]).to.eql(['variable', ['z'], '1']);
    environment.getPropertySources().addFirst(new SimpleCommandLinePropertySource('--a.context-path=b=c', 'other'));
    expect(environment.getProperty('a.context-path')).to.equal('b=c');
  });

  it('fills placeholders, and names a missing one or a circle', () => {
    const environment = environmentWith({
      a: '${b:${c:http://x}}/\\${kept}',
      loop: '${back}',
      back: '${loop}',
      broken: '${none}',
    });
    expect(environment.getProperty('a')).to.equal('http://x/${kept}');
    expect(environment.resolvePlaceholders('${none}')).to.equal('${none}');
    expect(() => environment.getProperty('broken')).to.throw("'none' is not set (needed by broken)");
    expect(() => environment.getProperty('loop')).to.throw('loop -> back -> loop');
  });

  it('converts values, and names a wrong one without showing it', () => {
    const environment = environmentWith({
      on: 'Yes ',
      size: '2MB',
      mode: 'if-required',
      time: '90',
      secret: 'hunter2',
      empty: '',
    });
    expect(environment.getProperty('on', Boolean)).to.equal(true);
    expect(environment.getProperty('size', DataSize).toBytes()).to.equal(2_097_152);
    expect(environment.getProperty('mode', Mode)).to.equal(Mode.IF_REQUIRED);
    expect(durationProperty(environment, 'time', 's').toMillis()).to.equal(90_000);
    expect(environment.getProperty('empty', Number, 3)).to.equal(3);
    for (const type of [Number, Boolean, Duration, DataSize, Mode, Date, URL]) {
      expect(() => environment.getProperty('secret', type)).to.throw(ConversionFailedException, /^(?!.*hunter2).*'secret'/);
    }
  });

  it('evaluates profile expressions', () => {
    const environment = environmentWith({ 'spring.profiles.active': 'a, b' });
    expect(['a & b', '!(a | c)', 'c | (a & !d)', 'default'].map((each) => environment.matchesProfiles(each))).to.eql([
      true,
      false,
      true,
      false,
    ]);
    for (const wrong of ['a & b | c', '(a', '', 'a &'])
      expect(() => environment.matchesProfiles(wrong)).to.throw('not a profile expression');
  });

  it('lists what is under a prefix', () => {
    const environment = environmentWith({
      'logging.level.org.Shop': 'info',
      'logging.level[a.b]': 'warn',
      'logging.levels': 'x',
    });
    environment
      .getPropertySources()
      .addFirst(new SystemEnvironmentPropertySource('variables', { LOGGING_LEVEL_ORG_SHOP: 'debug' }));
    expect([...propertiesUnder(environment, 'logging.level')]).to.eql([
      ['org.shop', 'debug'],
      ['a.b', 'warn'],
    ]);
    expect(childNamesUnder(environment, 'logging.level')).to.eql(['org', 'a.b']);
  });
});

describe('property files', () => {
  it('read the same whatever their encoding and line ends', () => {
    const text = 'name: café\r\n';
    const forms = [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
    for (const form of forms)
      for (const extension of ['.yml', '.properties']) expect(load(form, extension)).to.eql([{ name: 'café' }]);
    expect(load(Buffer.from(text, 'latin1'), '.properties')).to.eql([{ name: 'café' }]);
    expect(() => load(Buffer.from(`a: b\n${text}`, 'latin1'), '.yml')).to.throw('line 2: this is not valid UTF-8');
  });

  it('are never misread in silence', async () => {
    const [warning] = await captureLogs(() => load(Buffer.from('a=b\nc=\xc1\xf3', 'latin1'), '.properties'));
    expect(warning.message).to.contain('line 2').and.contain('ISO-8859-1');
    expect(() => load(Buffer.from('a=\xc3\xa9\nb=\xeb', 'latin1'), '.properties')).to.throw('line 2: this is not valid UTF-8');
    expect(() => load('a:\n  b:\u00a01', '.yml')).to.throw('line 2: a no-break space');
    expect(() => load('a\u00a0=1', '.properties')).to.throw('line 1: a no-break space');
  });

  it('may hold several documents', () => {
    expect(load('a=1\\\n  2\n#---\na=\\u0041', '.properties')).to.eql([{ a: '12' }, { a: 'A' }]);
    expect(load('a: &x {b: 010, c: [on, "on"]}\nd: {<<: *x, c: ~}\n---\ne:\n---\n', '.yml')).to.eql([
      { 'a.b': '010', 'a.c[0]': 'true', 'a.c[1]': 'on', 'd.b': '010', 'd.c': '' },
      { e: '' },
    ]);
  });

  it('are refused with the line and the cause', () => {
    expect(() => load('a=b\npath=C:\\users', '.properties')).to.throw('line 2: four hex digits');
    expect(() => load('a: 1\na: 2', '.yml')).to.throw('line 2: the key "a" appears twice');
    expect(() => load('a:\n\tb: 1', '.yml')).to.throw('line 2');
    expect(() => load('a: &a [*a]', '.yml')).to.throw('alias contains itself');
    const bomb = Array.from({ length: 9 }, (_, n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`).join()}]`);
    expect(() => load(['k0: &k0 x', ...bomb].join('\n'), '.yml')).to.throw('expands to more than');
    expect(() => load(Buffer.alloc(9_000_000, 'a'), '.properties')).to.throw('larger than the limit');
  });
});

describe('DefaultResourceLoader', () => {
  const loader = new DefaultResourceLoader([new URL('scanned/', import.meta.url)]);

  it('finds files on its class path and nowhere above it', async () => {
    const resource = loader.getResource('classpath:/messages.properties').createRelative('messages_de.properties');
    expect(resource.getContentAsString()).to.equal('hello=Hallo {0}\n');
    expect(await resource.getInputStream().readAllBytes()).to.eql(
      loader.getResource(`file:${resource.getFile()}`).getContentAsByteArray(),
    );
    expect(loader.getResource('classpath:../support.ts').exists()).to.equal(false);
    expect(() => loader.getResource('none.txt').getInputStream()).to.throw(FileNotFoundException, 'scanned');
  });
});
