import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { SimpleGrantedAuthority } from '../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { CycleInRoleHierarchyException } from './CycleInRoleHierarchyException.js';
import { RoleHierarchy } from './RoleHierarchy.js';

type Links = Map<string, Set<string>>;

/**
 * A hierarchy given as text or through a builder. Implication is transitive, and a cycle is refused.
 *
 * @example
 * ```ts
 * RoleHierarchyImpl.fromHierarchy('ROLE_ADMIN > ROLE_EDITOR > ROLE_USER');
 * RoleHierarchyImpl.withDefaultRolePrefix().role('ADMIN').implies('EDITOR').build();
 * ```
 */
@Implements(RoleHierarchy)
export class RoleHierarchyImpl implements RoleHierarchy {
  #implied = new Map<string | null, GrantedAuthority[]>();

  /** @internal */
  constructor(links: Links = new Map()) {
    for (const role of links.keys()) {
      this.#implied.set(
        role,
        Array.from(reachableFrom(role, links), (name) => new SimpleGrantedAuthority(name)),
      );
    }
  }

  /** Each line is `HIGHER > LOWER`, or a longer run of them, with white space around each `>`. */
  static fromHierarchy(hierarchy: string): RoleHierarchyImpl {
    Assert.notNull(hierarchy, 'fromHierarchy needs text such as "ROLE_ADMIN > ROLE_USER"');
    const links: Links = new Map();
    for (const line of hierarchy.split(/\r\n?|\n/)) {
      const roles = line
        .trim()
        .split(/\s>(?=\s)/)
        .map((role) => role.trim());
      roles.slice(1).forEach((lower, index) => link(links, roles[index] as string, lower));
    }
    return new RoleHierarchyImpl(links);
  }

  static withDefaultRolePrefix(): RoleHierarchyImpl.Builder {
    return new RoleHierarchyImpl.Builder('ROLE_');
  }

  static withRolePrefix(rolePrefix: string): RoleHierarchyImpl.Builder {
    Assert.notNull(rolePrefix, 'withRolePrefix needs a prefix; pass "" for none');
    return new RoleHierarchyImpl.Builder(rolePrefix);
  }

  /** @deprecated Use `fromHierarchy`. */
  setHierarchy(hierarchy: string): void {
    this.#implied = RoleHierarchyImpl.fromHierarchy(hierarchy).#implied;
  }

  getReachableGrantedAuthorities(authorities: readonly GrantedAuthority[] | null): GrantedAuthority[] {
    const reachable: GrantedAuthority[] = [];
    const names = new Set<string | null>();
    const add = (authority: GrantedAuthority): void => {
      const name = authority.getAuthority();
      if (names.has(name)) return;
      if (name != null) names.add(name);
      reachable.push(authority);
    };
    for (const authority of authorities ?? []) {
      add(authority);
      this.#implied.get(authority.getAuthority())?.forEach(add);
    }
    return reachable;
  }
}

export namespace RoleHierarchyImpl {
  /** Collects links between roles, which are named without their prefix. */
  export class Builder {
    readonly #prefix: string;
    readonly #links: Links = new Map();

    /** @internal */
    constructor(prefix: string) {
      this.#prefix = prefix;
    }

    role(role: string): Builder.ImpliedRoles {
      Assert.hasText(role, 'role() needs the name of a role');
      return new Builder.ImpliedRoles((lower) => {
        for (const each of lower) link(this.#links, this.#prefix + role, this.#prefix + each);
        return this;
      });
    }

    build(): RoleHierarchyImpl {
      return new RoleHierarchyImpl(this.#links);
    }
  }

  export namespace Builder {
    /** The second half of a link. */
    export class ImpliedRoles {
      readonly #add: (roles: string[]) => Builder;

      /** @internal */
      constructor(add: (roles: string[]) => Builder) {
        this.#add = add;
      }

      implies(...impliedRoles: string[]): Builder {
        Assert.notEmpty(impliedRoles, 'implies() needs at least one role');
        Assert.noNullElements(impliedRoles, 'implies() was given null for a role');
        return this.#add(impliedRoles);
      }
    }
  }
}

function link(links: Links, higher: string, lower: string): void {
  links.set(higher, (links.get(higher) ?? new Set<string>()).add(lower));
}

function reachableFrom(role: string, links: Links): Set<string> {
  const reached = new Set(links.get(role));
  for (const each of reached) for (const lower of links.get(each) ?? []) reached.add(lower);
  if (!reached.has(role)) return reached;
  throw new CycleInRoleHierarchyException(`${role} implies itself. Remove one link of the cycle from the role hierarchy.`);
}
