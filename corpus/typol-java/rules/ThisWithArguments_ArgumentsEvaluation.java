class Main {
  public static void main(String[] args) {
    new A(0, true);
  }
}
class A {
  A(int x, boolean f) {
    this(x, f, true);
  }
  A(int x, boolean f, boolean u) {}
}
