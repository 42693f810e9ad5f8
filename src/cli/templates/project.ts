// The files that set up a new application's tools.

const TOOLS = ['@types/node', 'eslint', 'typescript', 'typescript-eslint'];

const TSCONFIG = `{
  "compilerOptions": {
    "target": "ES2023",
    "module": "NodeNext",
    "types": ["node"],
    "rootDir": "src",
    "outDir": "dist",
    "sourceMap": true,
    "strict": true,
    "noImplicitOverride": true,
    "skipLibCheck": true,
    // Beans are injected by the types that these two record.
    "experimentalDecorators": true,
    "emitDecoratorMetadata": true
  },
  "include": ["src"]
}
`;

const ESLINT = `import ts from 'typescript-eslint';

export default [
  { ignores: ['dist'] },
  {
    ...ts.configs.base,
    files: ['src/**/*.ts'],
    languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
    rules: {
      // A forgotten await, as in "chain.doFilter(request, response);".
      '@typescript-eslint/no-floating-promises': [
        'error',
        { allowForKnownSafeCalls: [{ from: 'package', package: 'node:test', name: ['describe', 'it'] }] },
      ],
      // A promise taken for an answer, as in "if (encoder.matches(raw, hash))".
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: { inheritedMethods: false } }],
    },
  },
];
`;

const RUN_SPECS = `// Runs every compiled .spec and .test file. Node 20's own runner takes no pattern.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const specs = readdirSync('dist', { recursive: true }).filter((name) => /\\.(spec|test)\\.js$/.test(name));
const words = ['--enable-source-maps', '--test', ...process.argv.slice(2), ...specs.map((name) => 'dist/' + name)];
process.exitCode = spawnSync(process.execPath, words, { stdio: 'inherit' }).status ?? 1;
`;

/** `source` is where Vernal comes from, and `versions` has those of the tools that it is built with. */
export function projectFiles(name: string, source: string, versions: Readonly<Record<string, string>>): Record<string, string> {
  const manifest = {
    name,
    private: true,
    type: 'module',
    scripts: {
      // tsc leaves the output of a deleted source behind, where a scan would still find its beans.
      prebuild: `node -e "fs.rmSync('dist', { recursive: true, force: true })"`,
      build: 'tsc',
      start: 'npm run --silent build && node --enable-source-maps dist/main.js',
      test: 'npm run --silent build && node runSpecs.js',
      lint: 'eslint .',
      check: 'npm run --silent build && vernal check dist/main.js',
    },
    dependencies: { vernal: source },
    devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])),
  };
  return {
    'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
    'tsconfig.json': TSCONFIG,
    'eslint.config.js': ESLINT,
    'runSpecs.js': RUN_SPECS,
    '.gitignore': 'node_modules/\ndist/\n',
  };
}
