class Main {
  public static void main(String[] args) {
    System.out.println(new B().m(0, (A) new B()));
  }
}
class A {}
class B extends A {
  int m(int x, B b) {
    return 0;
  }
  int m(int q, A x) {
    return 1;
  }
}
