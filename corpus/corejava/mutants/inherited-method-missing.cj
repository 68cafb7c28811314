class B extends A {
  #
};
class A extends Main {
  #
  B m() {
    true
  }
};
class Main extends Object {
  #
  void main() { (B t)
    t = new B();
    t.m()
  }
}
