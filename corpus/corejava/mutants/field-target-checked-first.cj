class A extends Main {
  int x
  #
  int m(int n) { (A t)
    t.x = n;
    n
  }
};
class Main extends Object {
  #
  void main() { (int t) { (A y)
    y = new A(t);
    y.m(t);
    ()
  }}
}
