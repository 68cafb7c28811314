// As printed, rule 46 gives no next state.
class Main {
  int size;
  public static void main(String[] args) {
    Main m = null;
    try { m.size = 1; } catch (NullPointerException e) { System.out.println("null"); }
  }
}
