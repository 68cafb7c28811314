class A extends B {
  #
};
class B extends Main {
  A A
  #
};
class Main extends Object {
  #
  void main() { (A t)
    t = new B(t)
  }
}
