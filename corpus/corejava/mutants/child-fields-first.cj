class A extends Object {
  int x
  #
};
class B extends A {
  int f
  #
};
class Main extends Object {
  #
  void main() {
    new B(0, 2);
    ()
  }
}
