class Main {
  static int m(char x) { return 1; }
  static int m(double x) { return 2; }
  static int go(P p) { return m(p.v); }
  public static void main(String[] args) { System.out.println(go(new P()) + " " + go(new Q())); }
}
class P { char v; }
class Q extends P { double v; }
