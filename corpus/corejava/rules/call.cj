class A extends Object {
  #
  int m() {
    0
  }
};
class Main extends Object {
  #
  void main() { (A x)
    x = new A();
    x.m();
    ()
  }
}
