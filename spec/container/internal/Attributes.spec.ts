import { expect } from 'chai';
import { Attributes } from '../../../src/container/internal/Attributes.js';

describe('Attributes', () => {
  it('keeps any number of names, of any length', () => {
    const names = [...Array.from({ length: 300 }, (_, index) => `name${index}`), 'x'.repeat(1000), '__proto__'];
    const attributes = new Attributes();
    names.forEach((name, index) => attributes.set(name, index));
    expect(names.map((name) => attributes.get(name))).to.eql([...names.keys()]);
    expect(attributes.names()).to.have.members(names);
  });

  it("shows nothing of another request's", () => {
    const [earlier, writer] = [new Attributes(), new Attributes()];
    for (const name of ['name0', 'name299']) writer.set(name, 'secret');
    for (const other of [earlier, new Attributes()]) {
      expect([other.get('name0'), other.get('name299'), other.names()]).to.eql([undefined, undefined, []]);
    }
  });
});
