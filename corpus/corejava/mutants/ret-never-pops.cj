class A extends Object {
  int x
  #
  A m() { (bool t)
    this
  }
};
class Sum extends Object {
  int is
  #
};
class Main extends Object {
  #
  void main() { (int t) { (A y)
    y = new A(0);
    y.m();
    new Sum(t);
    ()
  }}
}
