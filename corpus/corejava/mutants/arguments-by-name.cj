class A extends Object {
  int x
  #
  int m(int b, int n) {
    b = 0;
    new A(n);
    0
  }
};
class Main extends Object {
  #
  void main() { (int b)
    b = 1;
    { (A y)
    y = new A(0);
    y.m(b, b);
    ()
  }}
}
