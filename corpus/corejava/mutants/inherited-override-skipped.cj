class A extends Object {
  #
  A m() {
    new A()
  }
};
class B extends A {
  #
  A m() {
    this
  }
};
class C extends B {
  #
};
class Main extends Object {
  #
  void main() { (C t)
    t = new C();
    t.m();
    ()
  }
}
