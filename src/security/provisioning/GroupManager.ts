import { Interface } from '../../lang/internal/interfaces.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';

/** Groups, whose members hold the group's authorities. */
@Interface({ methods: ['findAllGroups', 'createGroup', 'addUserToGroup', 'findGroupAuthorities'], byShape: true })
export abstract class GroupManager {
  abstract findAllGroups(): Promise<string[]>;
  abstract findUsersInGroup(groupName: string): Promise<string[]>;
  abstract createGroup(groupName: string, authorities: Iterable<GrantedAuthority>): Promise<void>;
  /** Its memberships and authorities go with it. */
  abstract deleteGroup(groupName: string): Promise<void>;
  abstract renameGroup(oldName: string, newName: string): Promise<void>;
  abstract addUserToGroup(username: string, groupName: string): Promise<void>;
  abstract removeUserFromGroup(username: string, groupName: string): Promise<void>;
  abstract findGroupAuthorities(groupName: string): Promise<GrantedAuthority[]>;
  abstract addGroupAuthority(groupName: string, authority: GrantedAuthority): Promise<void>;
  abstract removeGroupAuthority(groupName: string, authority: GrantedAuthority): Promise<void>;
}
