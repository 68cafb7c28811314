class A extends Object {
  #
};
class B extends A {
  #
};
class Main extends Object {
  #
  void main() { (A y)
    y = new B()
  }
}
