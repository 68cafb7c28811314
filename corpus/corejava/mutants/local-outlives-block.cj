class A extends Object {
  int x
  #
};
class Main extends Object {
  #
  void main() { (A x)
    { (int x)
      0
    };
    x.x;
    ()
  }
}
