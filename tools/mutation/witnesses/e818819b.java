class Main {
  static int m(boolean x) { return 1; }
  static int m(int x) { return 2; }
  static int go(P p) { return m(p.v); }
  public static void main(String[] args) { System.out.println(go(new P()) + " " + go(new Q())); }
}
class P { boolean v; }
class Q extends P { int v; }
