// Java prints 5 and 5.
class Main {
  static int count;
  static int get(int n) { return count + n; }
  public static void main(String[] args) {
    Main m = null;
    try { System.out.println(m.count += 5); } catch (NullPointerException e) { System.out.println("null"); }
    try { System.out.println(m.get(0)); } catch (NullPointerException e) { System.out.println("null"); }
  }
}
