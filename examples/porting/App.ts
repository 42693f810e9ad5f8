import { SpringBootApplication } from 'vernal';
import { ExpenseController } from './ExpenseController.js';
import { Expenses } from './Expenses.js';
import { SecurityConfig } from './SecurityConfig.js';

@SpringBootApplication({ components: [SecurityConfig, Expenses, ExpenseController] })
export class App {}
