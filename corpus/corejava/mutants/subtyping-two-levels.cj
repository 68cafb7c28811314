class D extends C {
  #
};
class A extends Object {
  #
};
class B extends A {
  #
};
class C extends B {
  #
};
class Main extends C {
  #
  void main() { (A n)
    n = new D()
  }
}
