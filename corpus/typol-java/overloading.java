// Overloads on primitive types, where the values say as much as the static types.
class Main {
  static String m(int x) { return "int "; }
  static String m(char x) { return "char "; }
  static String m(double x) { return "double "; }
  static String m(boolean x) { return "boolean "; }
  static String m(String x) { return "String "; }
  static String m(int[] x) { return "int[] "; }
  static String m(Object x) { return "Object "; }
  static String wide(double x) { return x + " "; }
  static String pair(int a, double b) { return "id" + a + b; }
  static String pair(double a, double b) { return "dd" + a + b; }
  public static void main(String[] args) {
    char c = 'c';
    System.out.println(m(1) + m(c) + m(1.0) + m(true) + m("s") + m(c + 1) + m(new int[0]) + m(new Main()));
    System.out.println(wide(c) + wide(1) + pair(1, 1.0) + pair(c, c));
    String none = null; int[] empty = null;
    System.out.println(m(none) + m(empty));
  }
}
