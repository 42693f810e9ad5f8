import { expect } from 'chai';
import { Enum } from '../../src/lang/Enum.js';
import { IllegalArgumentException, IllegalStateException } from '../../src/lang/Exceptions.js';
import { Implements } from '../../src/lang/Implements.js';
import { classKey } from '../../src/lang/internal/classKey.js';
import { adapt, Interface, isAssignable } from '../../src/lang/internal/interfaces.js';

@Interface({ methods: ['handle'] })
abstract class Handler {
  abstract handle(): string;
}
@Interface({ methods: ['loadUser'], byShape: true })
abstract class Users {}
@Interface({ extends: [Handler] })
abstract class SpecialHandler {}
@Implements(SpecialHandler)
class Declared {}

describe('a run-time interface', () => {
  it('counts classes that declare it or a child of it, and their subclasses', () => {
    class Child extends Declared {}
    expect([new Child() instanceof Handler, isAssignable(Handler, Child), isAssignable(Child, Handler)]).to.eql([
      true,
      true,
      false,
    ]);
  });

  it('counts shape only where its method names are its own', () => {
    const both = { handle() {}, loadUser() {} };
    expect([both instanceof Users, both instanceof Handler]).to.eql([true, false]);
  });

  it('leaves instanceof exact for a class that extends it', () => {
    class Stored extends Users {}
    expect([{ loadUser() {} } instanceof Stored, new Stored() instanceof Stored]).to.eql([false, true]);
  });

  it('makes an instance of a function, and refuses a class or null', () => {
    const handler = adapt(Handler, 'handle', () => 'done');
    expect([handler instanceof Handler, handler.handle()]).to.eql([true, 'done']);
    expect(() => adapt(Handler, 'handle', Declared as never)).to.throw(IllegalArgumentException, 'pass an instance');
    expect(() => adapt(Handler, 'handle', null as never)).to.throw(IllegalArgumentException, 'null');
  });
});

describe('classKey', () => {
  it('differs between classes of one name', () => {
    const [first, second] = [1, 2].map(() => class Twin {});
    expect(classKey(first)).to.equal(classKey(first)).and.not.equal(classKey(second));
  });
});

describe('Enum', () => {
  class Colour extends Enum {
    static readonly RED = new Colour('RED');
    static readonly BLUE = new Colour('BLUE');
  }

  it('finds constants by name, and lists them for an unknown one', () => {
    expect([Colour.valueOf('BLUE').ordinal(), JSON.stringify(Colour.values())]).to.eql([1, '["RED","BLUE"]']);
    expect(() => Colour.valueOf('red')).to.throw('RED, BLUE');
  });
});

describe('Exception', () => {
  it('is named after its class, also in its stack, and keeps its cause', () => {
    class OutOfStock extends IllegalStateException {}
    const cause = new Error('inner');
    const failure = new OutOfStock('outer', cause);
    expect([failure.name, failure.getCause(), failure.stack!.split('\n')[0]]).to.eql(['OutOfStock', cause, 'OutOfStock: outer']);
  });
});
