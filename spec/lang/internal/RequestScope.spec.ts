import { expect } from 'chai';
import { RequestScope } from '../../../src/lang/internal/RequestScope.js';

describe('RequestScope', () => {
  it('copies every slot', () => {
    const scope = new RequestScope();
    for (const slot of Object.keys(scope)) scope[slot] = { slot };
    expect(scope.copy()).to.eql(scope).and.not.to.equal(scope);
  });
});
