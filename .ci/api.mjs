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

function report(path, symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  for (const node of target.declarations ?? []) {
    if (ts.isModuleDeclaration(node)) {
      const inner = checker.getExportsOfModule(target).filter((each) => each.declarations?.some((it) => !ts.isClassElement(it)));
      for (const each of inner) report(`${path}.${each.name}`, each);
    } else if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      lines.add(`${path}: ${tidy(print(node)).split(/ (?:extends|implements) (?![^<]*>)| \{/)[0]}`);
      for (const clause of node.heritageClauses ?? []) for (const type of clause.types) lines.add(`${path}: is a ${print(type)}`);
      const members = node.members.map((member) => tidy(print(member))).filter((text) => !/^(#private|private )/.test(text));
      for (const text of members) lines.add(`${path}: ${text}`);
    } else lines.add(`${path}: ${tidy(print(node))}`);
  }
}

for (const [subpath, { types }] of entries) {
  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))) {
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
