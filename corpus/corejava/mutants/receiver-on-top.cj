class A extends Main {
  #
  t m(int A) {
    1
  }
};
class Main extends Object {
  #
  void main() { (A t)
    t = new A();
    t.m(3)
  }
}
