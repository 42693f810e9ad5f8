import { HttpStatus, P, PostAuthorize, PostFilter, PreAuthorize, ResponseStatusException, Service } from 'vernal';

export interface Note {
  readonly id: number;
  readonly owner: string;
  readonly text: string;
}

const MAX_NOTES = 1000;

/** The rules sit here, so they hold whichever chain the caller came through. */
@Service
@PreAuthorize('isAuthenticated()')
export class Notes {
  readonly #notes = new Map<number, Note>();
  #lastId = 0;

  @PostFilter("filterObject.owner == authentication.name or hasRole('ADMIN')")
  list(): Note[] {
    return [...this.#notes.values()];
  }

  @PostAuthorize("returnObject == null or returnObject.owner == authentication.name or hasRole('ADMIN')")
  find(id: number): Note | null {
    return this.#notes.get(id) ?? null;
  }

  @PreAuthorize("hasAuthority('SCOPE_write') and #owner == authentication.name")
  add(@P('owner') owner: string, text: string): Note {
    if (this.#notes.size >= MAX_NOTES) throw new ResponseStatusException(HttpStatus.INSUFFICIENT_STORAGE);
    const note = { id: ++this.#lastId, owner, text };
    this.#notes.set(note.id, note);
    return note;
  }

  @PreAuthorize("hasRole('ADMIN')")
  clear(): void {
    this.#notes.clear();
  }
}
