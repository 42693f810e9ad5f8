import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { AUTO_CONFIGURATIONS } from '../../src/boot/internal/autoConfigurations.js';
import { SpringApplication } from '../../src/boot/SpringApplication.js';
import { SpringBootApplication } from '../../src/boot/SpringBootApplication.js';
import type { ServletWebServerApplicationContext } from '../../src/boot/web/server/ServletWebServerApplicationContext.js';
import type { Class } from '../../src/lang/Class.js';
import { Served } from './serve.js';

/** An application of these components, with the servlet auto-configurations alone: no MVC and no security. */
export function bareApplication(...components: Class[]): Class {
  class App {}
  SpringBootApplication({
    components,
    exclude: AUTO_CONFIGURATIONS.filter(({ name }) => !/^(HttpEncoding|Multipart)/.test(name)),
  })(App);
  return App;
}

/** Call in a `describe`. What it starts is closed, and what it writes is removed, after each spec. */
export function useBoot() {
  const contexts: ServletWebServerApplicationContext[] = [];
  const folders: string[] = [];
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
  });
  return {
    /** Starts on a free loopback port. */
    async boot(source: Class | SpringApplication, ...args: string[]) {
      const application = source instanceof SpringApplication ? source : new SpringApplication(source);
      const port = args.some((arg) => arg.startsWith('--server.port=')) ? [] : ['--server.port=0'];
      const context = await application.run('--server.address=127.0.0.1', port, args);
      contexts.push(context);
      const client = new Served(context.getServletContainer());
      return { context, environment: context.getEnvironment(), send: client.send.bind(client), port: client.port };
    },
    /** A temporary folder with these files. */
    folderOf(files: Record<string, string | Buffer>) {
      const folder = mkdtempSync(join(tmpdir(), 'vernal-boot-'));
      folders.push(folder);
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
      return folder;
    },
  };
}
