class A extends Object {
  int x
  #
};
class Main extends Object {
  #
  void main() { (A y)
    y = new A(0);
    y.x;
    ()
  }
}
