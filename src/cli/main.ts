#!/usr/bin/env node
import { runCommandLine } from './commandLine.js';

const { status, output, errors } = await runCommandLine(process.argv.slice(2));
// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
// The application's own timers and connections must not keep the command alive.
process.stderr.write(errors, () => process.stdout.write(output, () => process.exit(status)));
