class Main {
  public static void main(String[] args) {
    new B(0);
  }
}
class A {
  A(int x) {}
}
class B extends A {
  B(int x) {
    super(x);
  }
}
