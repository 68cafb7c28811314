// The value of the argument chooses the overload.
class Main {
  static int f(Object o) { return 1; }
  static boolean f(String s) { return true; }
  public static void main(String[] args) { int n = -f((Object) ""); }
}
