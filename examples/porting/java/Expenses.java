package app;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;

@Service
public class Expenses {
  public record Expense(String owner, int amount, boolean approved) {}

  private final List<Expense> all = new CopyOnWriteArrayList<>();
  private final int limit;

  public Expenses(@Value("${expenses.approval-limit}") int limit) {
    this.limit = limit;
  }

  public Expense claim(String owner, int amount) {
    Expense expense = new Expense(owner, amount, amount <= limit);
    all.add(expense);
    return expense;
  }

  @PreAuthorize("#owner == authentication.name or hasRole('AUDITOR')")
  public List<Expense> of(String owner) {
    return all.stream().filter(expense -> expense.owner().equals(owner)).toList();
  }
}
