// Java calls `note` first.
class Main {
  int size;
  static int note() { System.out.println("evaluated"); return 0; }
  public static void main(String[] args) {
    Main m = null;
    try { m.size = note(); } catch (NullPointerException e) { System.out.println("null"); }
  }
}
