import { lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { toError } from '../../lang/internal/causesOf.js';
import { type Command, CommandFailure } from '../command.js';
import { installedFrom } from '../installedFrom.js';
import { ownPackage } from '../ownPackage.js';
import { projectFiles } from '../templates/project.js';
import { SOURCE_FILES } from '../templates/sources.js';

export const init: Command = {
  summary: 'Write a small application to start from',
  usage: '[FOLDER]',
  help: `Writes a small secured application into FOLDER, which is the current one by default: its package.json,
tsconfig.json, a spec, and the lint rule that catches a forgotten await. It depends on this copy of
Vernal, by the path or git URL that it was installed from.

Nothing is overwritten: if any of the files exists, none is written, and the exit code is 2.`,
  operands: [0, 1],
  options: {},

  async run({ operands: [folder = '.'] }) {
    const { folder: home, manifest } = ownPackage();
    const source = installedFrom(home);
    const files = { ...projectFiles(packageNameOf(folder), source, manifest.devDependencies), ...SOURCE_FILES };
    writeAll(folder, files);
    const quoted = /^[\w./\\:-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
    const steps = [...(resolve(folder) === resolve() ? [] : [`cd ${quoted}`]), 'npm install', 'npm test', 'npm start'];
    const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
    const written = [`Wrote, in ${resolve(folder)}:`, ...indented(Object.keys(files))];
    return { lines: [...written, '', `Vernal comes from ${source}`, '', 'Next:', ...indented(steps)] };
  },
};

function packageNameOf(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join('-').slice(0, 100) ?? 'vernal';
  // A package of that name would import itself.
  return name === 'vernal' ? 'vernal-app' : name;
}

function writeAll(folder: string, files: Readonly<Record<string, string>>): void {
  const written: string[] = [];
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error(`${folder} is not a folder`);
    const present = Object.keys(files).filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
    if (present.length > 0) throw new Error(`${resolve(folder)} already has ${present.join(', ')}`);
    for (const [name, text] of Object.entries(files)) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
      written.push(path);
    }
  } catch (failure) {
    for (const path of written) rmSync(path);
    throw new CommandFailure(`${toError(failure).message}. Nothing was written. Name a new folder: vernal init my-app`);
  }
}
