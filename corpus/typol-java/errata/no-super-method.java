// The source has no rule for `super` before a dot.
class Main {
  int size() { return 1; }
  public static void main(String[] args) {
    Main m = new Twice();
    System.out.println(m.size());
  }
}
class Twice extends Main { int size() { return 2 * super.size(); } }
