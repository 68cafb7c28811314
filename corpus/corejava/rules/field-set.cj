class A extends Object {
  int x
  #
};
class Main extends Object {
  #
  void main() { (A t)
    t = new A(0);
    t.x = 0
  }
}
