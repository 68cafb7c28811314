class A extends Object {
  #
  int m(A a) {
    0
  }
};
class Main extends Object {
  #
  void main() { (A x)
    x = new A();
    { (A y)
    x.m(y);
    ()
  }}
}
