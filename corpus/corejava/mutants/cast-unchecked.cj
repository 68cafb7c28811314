class A extends Object {
  #
  A m() { (A x)
    x = new A();
    (B) x
  }
};
class B extends A {
  #
};
class Main extends A {
  #
  void main() { (A t)
    t = new A();
    t.m();
    ()
  }
}
