class A extends Object {
  #
};
class B extends A {
  #
};
class Main extends A {
  #
  void main() { (A p)
    p = new B()
  }
}
