class Main {
  public static void main(String[] args) {
    new A(0);
  }
}
class A {
  A(int x) {
    this(x, true);
  }
  A(int x, boolean u) {}
}
