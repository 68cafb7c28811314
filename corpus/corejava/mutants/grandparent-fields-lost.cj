class A extends Object {
  int x
  #
};
class B extends A {
  #
};
class C extends B {
  #
};
class Main extends Object {
  #
  void main() {
    new C(0);
    ()
  }
}
