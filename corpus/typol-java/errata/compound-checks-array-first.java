// Java never calls `note`.
class Main {
  static int note() { System.out.println("evaluated"); return 0; }
  public static void main(String[] args) {
    int[] none = {};
    try { none[0] += note(); } catch (ArrayIndexOutOfBoundsException e) { System.out.println("bounds"); }
  }
}
