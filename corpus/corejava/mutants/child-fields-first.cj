class B extends A {
  int f
  #
};
class A extends Object {
  B A
  #
};
class Main extends B {
  #
  void main() {
    new B(null, 9)
  }
}
