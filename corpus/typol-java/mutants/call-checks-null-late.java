class A {
  int m(double t) {
    return 1;
  }
}
class t {
  public static void main(String[] args) {
    try {
      B.get(new A());
    } catch (RuntimeException b) {}
  }
}
class Echo {
  static boolean of(boolean b) {
    System.out.println(b);
    return b;
  }
}
class B {
  static int get(A x) {
    x = null;
    x.m(Echo.of(false) ? 2 : 9);
    return 1;
  }
}
