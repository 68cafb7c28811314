class A {
  int m() {
    return 2;
  }
}
class B extends A {
  public static void main(String[] m) {
    A b = new B();
    System.out.println(b.m());
  }
  int m() {
    return 0;
  }
}
