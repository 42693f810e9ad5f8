import { P, PostAuthorize, PostFilter, PreAuthorize, PreFilter, Service } from 'vernal';

export class Document {
  static readonly ALL = [
    new Document(1, 'alice', false),
    new Document(2, 'alice', true),
    new Document(3, 'bob', false),
    new Document(4, 'erin', true),
  ];

  constructor(
    readonly id: number,
    readonly owner: string,
    readonly published: boolean,
  ) {}

  static find(id: number): Document | null {
    return Document.ALL.find((document) => document.id === id) ?? null;
  }
}

@Service
export class Documents {
  @PostAuthorize('returnObject == null or returnObject.published or returnObject.owner == authentication.name')
  read(id: number): Document | null {
    return Document.find(id);
  }

  @PreAuthorize('hasPermission(#document, #action)')
  act(@P('document') document: Document, @P('action') action: string): string {
    return action + ' ' + document.id;
  }

  @PreAuthorize("hasPermission(#id, 'Document', 'delete') or hasRole('ADMIN')")
  delete(@P('id') id: number): string {
    return 'deleted ' + id;
  }

  @PostFilter("hasPermission(filterObject, 'read')")
  readable(): Document[] {
    return [...Document.ALL];
  }

  @PreAuthorize("hasRole('USER')")
  @PreFilter("filterObject.owner == authentication.name or hasRole('EDITOR')")
  @PostFilter('!filterObject.published')
  publish(documents: Document[]): Document[] {
    return documents;
  }

  @PreFilter({ value: 'filterObject != authentication.name', filterTarget: 'to' })
  share(@P('ids') ids: string[], @P('to') to: string[]): string {
    return 'shared ' + ids.join(',') + ' with ' + to.join(',');
  }
}
