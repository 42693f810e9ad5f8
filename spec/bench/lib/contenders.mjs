// How each server is prepared and started. Each gives (redis) => command, or null when its tools are missing.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformSync } from '@swc/core';
import { isInstalled, SCRATCH } from './processes.mjs';

const PEERS = 'spec/bench/peers';
const run = (program, words, cwd) => execFileSync(program, words, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });

/** Compiles a one-file application ahead, as users do, and gives the command that runs it on the built package. */
export function vernalCommand(source, name) {
  const jsc = {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
  };
  const { code } = transformSync(readFileSync(source, 'utf8'), { swcrc: false, jsc });
  writeFileSync(`${SCRATCH}/${name}.js`, `${code}\nawait App.main(...process.argv.slice(2));\n`);
  return [process.execPath, `${SCRATCH}/${name}.js`, '--vernal.connector=uws'];
}

function nodePeer(name) {
  if (!existsSync(`${PEERS}/node_modules`)) run('npm', ['ci', '--silent'], PEERS);
  return () => [process.execPath, `${PEERS}/${name}.mjs`];
}

function newestJdk() {
  const installed = existsSync('/usr/lib/jvm') ? readdirSync('/usr/lib/jvm').map((name) => join('/usr/lib/jvm', name)) : [];
  const version = (home) => parseInt(/JAVA_VERSION="(\d+)/.exec(readFileSync(join(home, 'release'), 'utf8'))[1]);
  const homes = [process.env.JAVA_HOME ?? '', ...installed].filter((home) =>
    ['bin/javac', 'release'].every((path) => existsSync(join(home, path))),
  );
  return homes.sort((a, b) => version(b) - version(a))[0];
}

function spring() {
  const jdk = newestJdk();
  if (!jdk || !isInstalled('mvn')) return null;
  const [plain, withRedis] = ['!redis', 'redis'].map((profile) => {
    const file = resolve(SCRATCH, `${profile.replace('!', 'no-')}.classpath`);
    if (!existsSync(file))
      run('mvn', ['-q', '-B', `-P${profile}`, 'dependency:build-classpath', `-Dmdep.outputFile=${file}`], `${PEERS}/spring`);
    return readFileSync(file, 'utf8');
  });
  run(join(jdk, 'bin/javac'), [
    '-parameters',
    '-proc:none',
    '-cp',
    plain,
    '-d',
    `${SCRATCH}/classes`,
    `${PEERS}/spring/App.java`,
  ]);
  // By default Tomcat closes a connection after 100 requests, which the others do not.
  const options = ['--server.tomcat.max-keep-alive-requests=-1', '--spring.data.redis.host=127.0.0.1'];
  return (redis) => [join(jdk, 'bin/java'), '-cp', `${SCRATCH}/classes:${redis ? withRedis : plain}`, 'app.App', ...options];
}

export const CONTENDERS = {
  vernal() {
    const command = vernalCommand('spec/parity/apps/bench/App.ts', 'bench');
    return (redis) => (redis ? [...command, '--spring.session.store-type=redis', '--spring.data.redis.host=127.0.0.1'] : command);
  },
  defaults() {
    const user = ['--spring.security.user.name=alice', '--spring.security.user.password=wonder'];
    const command = vernalCommand('spec/parity/apps/defaults/App.ts', 'defaults');
    return () => [...command, ...user];
  },
  spring,
  fastify: () => nodePeer('fastify'),
  express: () => nodePeer('express'),
  bare: () => () => [process.execPath, `${PEERS}/bare.mjs`],
};
