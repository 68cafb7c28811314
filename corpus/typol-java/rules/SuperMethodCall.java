class Main {
  public static void main(String[] args) {
    new B().get();
  }
}
class A {
  int m() {
    return 0;
  }
}
class B extends A {
  void get() {
    super.m();
  }
}
