class A extends Object {
  int x
  #
  int m() { (int x)
    x = 0;
    0
  }
};
class Main extends Object {
  #
  void main() { (A x)
    x = new A(0);
    x.m();
    x.x;
    ()
  }
}
