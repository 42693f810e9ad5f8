import { expect } from 'chai';
import { AuthorityUtils, CycleInRoleHierarchyException, RoleHierarchyAuthoritiesMapper, RoleHierarchyImpl } from 'vernal';

const reach = (hierarchy, ...names) =>
  hierarchy.getReachableGrantedAuthorities(AuthorityUtils.createAuthorityList(...names)).map((each) => each.getAuthority());

describe('RoleHierarchyImpl', () => {
  it('follows implication downwards only, listing each authority once', () => {
    const hierarchy = RoleHierarchyImpl.fromHierarchy('A > B > D\nA > C\nC > D');
    expect(reach(hierarchy, 'A', 'D', 'X')).to.have.members(['A', 'B', 'C', 'D', 'X']);
    expect(reach(hierarchy, 'C')).to.eql(['C', 'D']);
    expect(reach(hierarchy)).to.eql([]);
  });

  it('reads a byte-order mark, CR LF, blank lines, tabs and names with spaces', () => {
    const hierarchy = RoleHierarchyImpl.fromHierarchy('\uFEFFROLE A  >\tROLE B \r\n\r\n  ROLE B > C\r\n');
    expect(reach(hierarchy, 'ROLE A')).to.eql(['ROLE A', 'ROLE B', 'C']);
  });

  it('refuses a cycle, naming a role in it', () => {
    expect(() => RoleHierarchyImpl.fromHierarchy('X > A\nA > B\nB > A')).to.throw(CycleInRoleHierarchyException, /^A implies/);
  });

  it('builds with a prefix, adding up the links of one role', () => {
    const hierarchy = RoleHierarchyImpl.withDefaultRolePrefix().role('A').implies('B').role('A').implies('C').build();
    expect(reach(hierarchy, 'ROLE_A')).to.eql(['ROLE_A', 'ROLE_B', 'ROLE_C']);
    expect(reach(RoleHierarchyImpl.withRolePrefix('').role('A').implies('B').build(), 'A')).to.eql(['A', 'B']);
  });

  it('serves as a mapper of authorities', () => {
    const mapper = new RoleHierarchyAuthoritiesMapper(RoleHierarchyImpl.fromHierarchy('A > B'));
    expect(mapper.mapAuthorities(AuthorityUtils.createAuthorityList('A')).map(String)).to.eql(['A', 'B']);
  });
});
