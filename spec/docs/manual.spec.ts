import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const FENCED = /^ *(```|~~~)(\S*)[^\n]*\n(.*?)^ *\1$/gms;
/** Commands, and what they print. */
const NOT_CODE = ['sh', 'text'];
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

let allSpecs;
const specText = () =>
  (allSpecs ??= filesIn('spec', '.spec.ts', true)
    .filter((path) => !path.endsWith('manual.spec.ts'))
    .map(read)
    .join('\n'));

/** The samples and the examples, with their specs. A `main.ts` or a sample's data counts only if a spec names it. */
function filesThatRun() {
  const isFile = (path) => /\.\w+$/.test(path);
  const examples = filesIn('examples', '', true).filter(
    (path) => !path.endsWith('/main.ts') || specText().includes(path.slice(0, -2)),
  );
  const samples = filesIn('spec/docs/samples', '').filter(
    (path) => path.endsWith('.spec.ts') || specText().includes(`sample('${basename(path)}')`),
  );
  return [...examples, ...samples, ...filesIn('spec/examples', '.spec.ts')].filter(isFile);
}

/** JSON is what a spec expects in an answer. */
const fits = (tag, path) => path.endsWith(`.${{ yaml: 'yml', json: 'ts' }[tag] ?? tag}`);
const linesOf = (text) => `\n${text.trim().replace(/^ +/gm, '')}\n`;

/** Whether these are whole lines of the file, in order and but for their indentation. `// ...` stands for any lines. */
function isExcerpt(code, lines) {
  let from = 0;
  return code
    .split(/^ *\/\/ \.\.\.$/m)
    .map(linesOf)
    .every((part) => {
      const at = lines.indexOf(part, from);
      from = at + part.length - 1;
      return at >= 0 && part.trim() !== '';
    });
}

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
  describe('shows only code that a spec runs', () => {
    let sources;
    before(() => (sources = filesThatRun().map((path) => ({ path, lines: linesOf(read(path)) }))));

    for (const page of ['README.md', ...DOCS]) {
      const blocks = [...read(page).matchAll(FENCED)].filter(([, , tag]) => !NOT_CODE.includes(tag));
      if (blocks.length === 0) continue;
      it(`in ${page}`, () => {
        const foreign = blocks.filter(
          ([, , tag, code]) => !sources.some(({ path, lines }) => fits(tag, path) && isExcerpt(code, lines)),
        );
        expect(foreign.map(([block]) => block)).to.eql([]);
      });
    }

    it('in which an excerpt may leave lines out, but not change or reorder them', () => {
      const lines = linesOf('one(\n  two,\n  three,\n);');
      const excerpts = ['two,\nthree,', 'one(\n// ...\n);', 'one(\n);', 'three,\n// ...\ntwo,', 'tw', '// ...'];
      expect(excerpts.map((code) => isExcerpt(code, lines))).to.eql([true, true, false, false, false, false]);
    });
  });

  it('has a spec for each example', () => {
    expect(EXAMPLES.filter((folder) => !specText().includes(`${folder}/`))).to.eql([]);
  });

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

    it("lists each of Boot's properties that the source names in full", () => {
      const page = read('docs/properties.md');
      const boot = filesIn('src/boot', '.ts', true).map(read).join('\n');
      const named = found(boot, /'((?:spring|server|logging)(?:\.[a-z-]+)+)'/g).filter((name) => name !== 'server.ports');
      // A row may give a prefix once, and then only the last part of each name.
      const isListed = (name) => page.includes(name) || new RegExp(`\`\\.?${name.split('.').at(-1)}[\`.]`).test(page);
      expect(named).to.include('server.port');
      expect(named.filter((name) => !isListed(name))).to.eql([]);
    });

    it('lists no vernal.* property that the source lacks', () => {
      expect(listed.filter((name) => !source.includes(`'${name}'`))).to.eql([]);
    });
  });
});
