class Main {
  public static void main(String[] args) {
    new B(0, 0);
  }
}
class A {
  A(int x, int f) {}
}
class B extends A {
  B(int x, int f) {
    super(x, f);
  }
}
