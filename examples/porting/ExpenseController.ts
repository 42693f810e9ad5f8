import {
  Authentication,
  GetMapping,
  HttpStatus,
  PathVariable,
  PostMapping,
  RequestParam,
  ResponseStatus,
  RestController,
} from 'vernal';
import { type Expense, Expenses } from './Expenses.js';

@RestController
export class ExpenseController {
  constructor(private readonly expenses: Expenses) {}

  @GetMapping('/')
  mine(user: Authentication): Expense[] {
    return this.expenses.of(user.getName());
  }

  @GetMapping('/api/expenses/{owner}')
  of(@PathVariable('owner') owner: string): Expense[] {
    return this.expenses.of(owner);
  }

  @PostMapping('/api/expenses')
  @ResponseStatus(HttpStatus.CREATED)
  claim(@RequestParam({ name: 'amount', type: 'int' }) amount: number, user: Authentication): Expense {
    return this.expenses.claim(user.getName(), amount);
  }
}
