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

/** `source` is where Vernal comes from, and `versions` has those of the tools that it is built with. */
export function projectFiles(name: string, source: string, versions: Readonly<Record<string, string>>): Record<string, string> {
  const manifest = {
    name,
    private: true,
    type: 'module',
    scripts: {
      build: 'tsc',
      start: 'tsc && node --enable-source-maps dist/main.js',
      test: 'tsc && node --enable-source-maps --test dist/App.spec.js',
      lint: 'eslint .',
      check: 'tsc && vernal check dist/main.js',
    },
    dependencies: { vernal: source },
    devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])),
  };
  return {
    'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
    'tsconfig.json': TSCONFIG,
    'eslint.config.js': ESLINT,
    '.gitignore': 'node_modules/\ndist/\n',
  };
}
