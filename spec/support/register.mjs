// Lets Node import TypeScript, with the decorator metadata that tsx and esbuild do not emit.
import { register } from 'node:module';

register('./typescriptHooks.mjs', import.meta.url);
