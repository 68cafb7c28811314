class A extends Object {
  int x
  #
  void m() {
    ()
  }
};
class B extends A {
  #
  void m() {
    this.x = 1
  }
};
class Main extends Object {
  #
  void main() { (A n)
    n = new B(0);
    n.m()
  }
}
