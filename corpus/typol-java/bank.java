// Chained constructors, a checked exception with a message, and one that nothing catches.
class InsufficientFunds extends Exception {
  private final double missing;
  InsufficientFunds(String message, double missing) { super(message); this.missing = missing; }
  double getMissing() { return missing; }
}
class Account {
  private static int nextId = 100;
  protected final int id = nextId++;
  protected double balance;
  Account() { this(0); }
  Account(double opening) { balance = opening; }
  void withdraw(double amount) throws InsufficientFunds {
    if (amount <= 0) throw new IllegalArgumentException("bad amount " + amount);
    if (amount > balance) throw new InsufficientFunds("account " + id, amount - balance);
    balance -= amount;
  }
  @Override public String toString() { return "#" + id + ":" + balance; }
}
final class Savings extends Account {
  static final double RATE = 2.5 / 100;
  Savings(int opening) { super(opening); }
  void addInterest() { balance *= 1 + RATE; }
  public String toString() { return "S" + super.toString(); }
}
class Main {
  public static void main(String args[]) throws Exception {
    Account[] all = { new Account(), new Savings(200), new Account('d'), };
    ((Savings) all[1]).addInterest();
    for (int i = 0; i < all.length; ++i) {
      try { all[i].withdraw(i == 2 ? -1 : 50); System.out.println(all[i]); }
      catch (InsufficientFunds e) { System.out.println(e + " lacks " + e.getMissing()); }
      catch (IllegalArgumentException | IllegalStateException e) { System.out.println(e); }
      finally { System.out.print(i); System.out.println(); }
    }
    all[0].withdraw(1e3);
  }
}
