package app;

import app.Expenses.Expense;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.*;

@RestController
public class ExpenseController {
  private final Expenses expenses;

  public ExpenseController(Expenses expenses) {
    this.expenses = expenses;
  }

  @GetMapping("/")
  public List<Expense> mine(Authentication user) {
    return expenses.of(user.getName());
  }

  @GetMapping("/api/expenses/{owner}")
  public List<Expense> of(@PathVariable String owner) {
    return expenses.of(owner);
  }

  @PostMapping("/api/expenses")
  @ResponseStatus(HttpStatus.CREATED)
  public Expense claim(@RequestParam int amount, Authentication user) {
    return expenses.claim(user.getName(), amount);
  }
}
