// Java calls `note` first.
class Main {
  void take(int n) {}
  static int note() { System.out.println("evaluated"); return 0; }
  public static void main(String[] args) {
    Main m = null;
    try { m.take(note()); } catch (NullPointerException e) { System.out.println("null"); }
  }
}
