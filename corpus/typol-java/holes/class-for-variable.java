// Before a dot, a class wins over a variable of its name.
class Main {
  int f;
  public static void main(String[] args) {
    Main B = null;
    int n = -B.f;
  }
}
class B { static boolean f; }
