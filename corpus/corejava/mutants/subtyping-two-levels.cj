class A extends Object {
  #
};
class B extends A {
  #
};
class C extends B {
  #
};
class D extends C {
  #
};
class Main extends Object {
  #
  void main() { (A p)
    p = new D()
  }
}
