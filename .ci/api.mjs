// Keeps spec/api.txt, the report of the public API: a line for each export, parent and member signature. Needs a build.
// It only ever adds lines. One that no longer holds is a break, unless its member was widened: then delete that line by hand.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const REPORT = 'spec/api.txt';
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([subpath, { types }]) => types && subpath !== '.');

const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, strict: true, types: ['node'] };
const program = ts.createProgram([exports['.'].types, ...entries.map(([, { types }]) => types)], options);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');
const tidy = (text) => text.replace(/\b(export|declare) |import\("[^"]+"\)\.|;$/g, '');
const lines = new Set();
const faults = [];

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules/');
const exportsOf = (types) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
const nameable = new Set();
function collect(symbol) {
  if (nameable.has(symbol)) return;
  nameable.add(symbol);
  if (symbol.flags & ts.SymbolFlags.Module) for (const each of checker.getExportsOfModule(symbol)) collect(resolve(each));
}
for (const [, { types }] of entries) for (const symbol of exportsOf(types)) collect(resolve(symbol));

/** What a type inherits from a parent that users cannot name counts as its own. */
function reportMembers(path, node, inherited = false) {
  for (const type of node.heritageClauses?.flatMap((clause) => clause.types) ?? []) {
    const symbol = checker.getSymbolAtLocation(type.expression);
    const parent = symbol && resolve(symbol);
    const hidden = nameable.has(parent) ? [] : (parent?.declarations ?? []).filter((each) => isOurs(each) && each.members);
    if (hidden.length === 0) lines.add(`${path}: is a ${print(type)}`);
    for (const each of hidden) reportMembers(path, each, true);
  }
  for (const member of node.members) {
    const text = tidy(print(member));
    if (/^(#private|private )/.test(text) || (inherited && ts.isConstructorDeclaration(member))) continue;
    lines.add(`${path}: ${text}`);
    reportUnnamed(member);
  }
}

function report(path, symbol) {
  const target = resolve(symbol);
  for (const node of target.declarations ?? []) {
    if (ts.isModuleDeclaration(node)) {
      const inner = checker.getExportsOfModule(target).filter((each) => each.declarations?.some((it) => !ts.isClassElement(it)));
      for (const each of inner) report(`${path}.${each.name}`, each);
    } else if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      lines.add(`${path}: ${tidy(print(node)).split(/ (?:extends|implements) (?![^<]*>)| \{/)[0]}`);
      reportMembers(path, node);
    } else {
      lines.add(`${path}: ${tidy(print(node))}`);
      reportUnnamed(node);
    }
  }
}

const reached = new Set();

/** A type that a signature hands out or takes is public, though users cannot import it. */
function reportUnnamed(node) {
  ts.forEachChild(node, reportUnnamed);
  const name = node.typeName ?? node.exprName ?? node.qualifier;
  const found = name && checker.getSymbolAtLocation(name);
  const symbol = found && resolve(found);
  if (!symbol || nameable.has(symbol) || reached.has(symbol)) return;
  reached.add(symbol);
  for (const each of symbol.declarations?.filter(isOurs) ?? []) {
    if (ts.isClassDeclaration(each) || ts.isInterfaceDeclaration(each)) reportMembers(`unnamed/${symbol.name}`, each, true);
    else if (ts.isTypeAliasDeclaration(each)) report(`unnamed/${symbol.name}`, symbol);
  }
}

for (const [subpath, { types }] of entries) {
  for (const symbol of exportsOf(types)) {
    report(`${subpath.slice(2)}/${symbol.name}`, symbol);
  }
}

// Members tagged @internal are cut from the declarations, which must still compile for users.
for (const file of program.getSourceFiles().filter(({ fileName }) => !fileName.includes('node_modules/'))) {
  for (const { messageText } of program.getSemanticDiagnostics(file)) {
    faults.push(`${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  }
}
for (const line of lines) if (/[:<,=|] ?any\b/.test(line)) faults.push(`has "any": ${line}`);

const released = new Set(existsSync(REPORT) ? readFileSync(REPORT, 'utf8').split('\n').filter(Boolean) : []);
for (const line of released) if (!lines.has(line)) faults.push(`removed or changed: ${line}`);
const added = [...lines].filter((line) => !released.has(line));
if (!process.argv.includes('--check')) writeFileSync(REPORT, `${[...released, ...added].sort().join('\n')}\n`);
else for (const line of added) faults.push(`not in ${REPORT} (run "npm run api" if it is to be kept for good): ${line}`);

console.log(faults.length > 0 ? faults.join('\n') : `api: ${lines.size} entries hold`);
process.exitCode = faults.length > 0 ? 1 : 0;
