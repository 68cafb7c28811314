class Main {
  public static void main(String[] args) {
    A.m(new A());
  }
}
class A {
  static void m(A y) {}
}
