class A extends Object {
  int x
  #
  void init() {
    this.x = 0
  }
};
class B extends A {
  #
};
class Main extends Object {
  #
  void main() { (B t)
    t = new B(0);
    t.init()
  }
}
