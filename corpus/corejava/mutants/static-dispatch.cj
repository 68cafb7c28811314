class A extends Main {
  #
  y m() {
    0.0
  }
};
class B extends A {
  #
  A m() {
    3.0
  }
};
class Main extends Object {
  #
  void main() { (A y)
    y = new B();
    y.m()
  }
}
