import { expect } from 'chai';
import { FROM_SOURCE, Program } from '../support/processes.js';

async function run(connector: string, ending: string) {
  const program = new Program(process.execPath, [...FROM_SOURCE, 'spec/robustness/strayProcess.ts', connector, ending]);
  await program.exited;
  const lines = (kind: string) => program.output.split('\n').filter((line) => line.startsWith(`${kind}: `));
  return { output: program.output, code: program.child.exitCode, lines };
}

describe('a failure that nobody catches', function () {
  this.timeout(120_000);

  for (const [connector, ending] of [
    ['uws', 'rejection'],
    ['node', 'timer'],
  ]) {
    it(`is only logged if a request led to it, while a ${ending} outside any ends the process (on ${connector})`, async () => {
      const { output, code, lines } = await run(connector, ending);
      expect(lines('answer'), output).to.eql(Array(9).fill('answer: served'));
      const log = lines('log').join('\n');
      for (const name of ['rejection', 'late-rejection', 'run-as', 'session listener']) expect(log).to.include(`catch. ${name}`);
      for (const name of ['timer', 'tick', 'ENOENT']) expect(log).to.include(`there. ${name}`);
      expect(output).to.include('Error: outside').and.not.include('secret');
      expect(log).not.to.include('outside');
      expect(code).to.equal(1);
    });
  }

  it("still reaches the application's own handler", async () => {
    const { output, code, lines } = await run('uws', 'own');
    expect(lines('own'), output).to.include.members(['own: timer', 'own: rejection', 'own: outside']);
    expect(code).to.equal(0);
  });
});
