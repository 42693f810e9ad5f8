import { P, PreAuthorize, Service, Value } from 'vernal';

export interface Expense {
  owner: string;
  amount: number;
  approved: boolean;
}

@Service
export class Expenses {
  readonly #all: Expense[] = [];
  readonly #limit: number;

  constructor(@Value('${expenses.approval-limit}') limit: number) {
    this.#limit = limit;
  }

  claim(owner: string, amount: number): Expense {
    const expense = { owner, amount, approved: amount <= this.#limit };
    this.#all.push(expense);
    return expense;
  }

  @PreAuthorize("#owner == authentication.name or hasRole('AUDITOR')")
  of(@P('owner') owner: string): Expense[] {
    return this.#all.filter((expense) => expense.owner === owner);
  }
}
