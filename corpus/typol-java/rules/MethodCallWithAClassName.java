class Main {
  public static void main(String[] args) {
    A.m();
  }
}
class A {
  static void m() {}
}
