import { expect } from 'chai';
import { HandlerMethod } from '../../../src/web/method/HandlerMethod.js';
import { Route } from '../../../src/web/mvc/method/internal/Route.js';
import { RouteTable } from '../../../src/web/mvc/method/internal/RouteTable.js';
import { PathContainer } from '../../../src/web/pattern/PathContainer.js';

describe('RouteTable', () => {
  it('offers only the routes that could match, among a thousand', () => {
    const table = new RouteTable();
    const paths = ['/**/x', ...Array.from({ length: 1000 }, (_, index) => `/{tenant}/thing${index}/{id}`), '/a/thing7/**'];
    for (const path of paths) table.add(new Route(new HandlerMethod(table, 'add'), {}, { path }, String));
    const found = table.candidates(PathContainer.parsePath('/a/thing7/1')).map(({ patterns }) => String(patterns[0]));
    expect(found).to.have.members(['/**/x', '/{tenant}/thing7/{id}', '/a/thing7/**']);
  });
});
