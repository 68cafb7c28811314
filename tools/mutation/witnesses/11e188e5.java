class Main { public static void main(String[] args) { P p = new Q(); System.out.println(p.v + 1); } }
class P { int v; }
class Q extends P { String v = "a"; }
