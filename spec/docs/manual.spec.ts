import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const FENCED = /^```(\w*)\n(.*?)^```$/gms;
/** Names of beans, attributes, a property source and packages of loggers, which look like properties. */
const NOT_PROPERTIES =
  /^vernal\.((xml|test)\..*|worker|boot|web|web\.mvc|jdbc|container|container\.connector|context\.(beans|core))$/;

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const exists = (path) => existsSync(join(ROOT, path));
const filesIn = (folder, ending, recursive = false) =>
  readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const prose = (page) => read(page).replace(FENCED, '');

const DOCS = filesIn('docs', '.md');
const EXAMPLES = filesIn('examples', '').filter((folder) => exists(`${folder}/main.ts`));

/** The targets of links and images, without those that lead to another site. */
function linksOf(page) {
  const text = prose(page).replace(/`[^`\n]*`/g, '');
  return found(text, /(?:\]\(|src=")([^)"\s]+)/g).filter((link) => !/^https?:/.test(link));
}

/** Anchors are made as GitHub makes them. */
function anchorsOf(page) {
  const plain = (heading) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\w -]/g, '');
  return found(prose(page), /^#+ (.*)$/gm).map((heading) => plain(heading).replaceAll(' ', '-'));
}

function resolves(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return exists(target) && (!anchor || anchorsOf(target).includes(anchor));
}

describe('The manual', () => {
  for (const page of ['README.md', 'docs/porting.md']) {
    for (const language of ['ts', 'java']) {
      it(`shows only ${language} from examples/porting in ${page}`, () => {
        const sources = filesIn('examples/porting', `.${language}`, true).map(read);
        const blocks = [...read(page).matchAll(FENCED)].filter(([, tag]) => tag === language).map(([, , code]) => code);
        expect(blocks).not.to.be.empty;
        expect(blocks.filter((block) => !sources.some((source) => source.includes(block)))).to.eql([]);
      });
    }
  }

  it('has only relative links that resolve, anchors included', () => {
    const pages = ['README.md', ...DOCS, ...EXAMPLES.map((folder) => `${folder}/README.md`).filter(exists)];
    const links = pages.flatMap((page) => linksOf(page).map((link) => [page, link]));
    expect(links).not.to.be.empty;
    expect(links.filter(([page, link]) => !resolves(page, link))).to.eql([]);
  });

  it('links every page and example from the README', () => {
    const links = linksOf('README.md');
    expect([...DOCS, ...EXAMPLES].filter((path) => !links.includes(path))).to.eql([]);
  });

  it('never installs Vernal by its name, which on the registry is not ours', () => {
    expect(['README.md', ...DOCS].filter((page) => /npm (install|i|add) vernal(\s|`|@|$)/.test(read(page)))).to.eql([]);
  });

  describe('properties.md', () => {
    const listed = found(read('docs/properties.md'), /`(vernal\.[a-z.-]+)`/g);
    let source;
    before(() => (source = filesIn('src', '.ts', true).map(read).join('\n')));

    it('lists each vernal.* property that the source reads', () => {
      const named = found(source.replace(/(getLog|Symbol|Symbol\.for)\(\s*'[^']*'/g, ''), /'(vernal\.[a-z.-]+)'/g);
      const properties = named.filter((name) => !NOT_PROPERTIES.test(name));
      expect(properties).to.include('vernal.connector');
      expect(properties.filter((name) => !listed.includes(name))).to.eql([]);
    });

    it('lists no vernal.* property that the source lacks', () => {
      expect(listed.filter((name) => !source.includes(`'${name}'`))).to.eql([]);
    });
  });
});
