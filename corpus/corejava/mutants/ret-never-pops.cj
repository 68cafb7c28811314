class A extends Object {
  #
  int m() { (A p)
    p
  }
};
class Main extends A {
  #
  void main() { (A p)
    p = new A();
    p.m();
    p
  }
}
