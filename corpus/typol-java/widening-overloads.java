// Overloads that are chosen by widening.
class Main {
  static String f(int x) { return "i" + x; }
  static String f(double x) { return "d" + x; }
  static String f(boolean x) { return "z" + x; }
  static String f(String x) { return "s" + x; }
  static String g(double x, int y) { return "di" + x + y; }
  static String g(int x, char y) { return "ic" + x + y; }
  static double half(double x) { return x / 2; }
  static double whole() { return 'a'; }
  static char letter() { return 66; }
  static int code(int c) { return c; }
  static String h(int[] a) { return "ints"; }
  static String h(double[] a) { return "doubles"; }
  static String h(Object[] a) { return "objects"; }
  public static void main(String[] args) {
    char c = 'x'; int i = 3; boolean t = i > 2;
    System.out.println(f(c) + f(i) + f(i / 2.0) + f(t) + f("" + c) + f(+c) + f(t ? 1 : 2.0) + f(null));
    System.out.println(g(c, c) + g(i, i) + g(1.5, c) + g(c, c + 1));
    System.out.println(half(7) + " " + half(c) + " " + whole() + letter() + code(letter()));
    System.out.println(h(new int[0]) + h(new double[] {1}) + h(new int[1][1]) + h(args));
    System.out.println(t ? c : 0); System.out.println(t ? c : i); System.out.println(t ? 65 : c);
  }
}
