// A parameter has a fresh name, so a callee cannot find its caller's.
class A extends Object {
  #
  int outer(int n) { this.inner() };
  int inner() { n }
};
class Main extends Object { # void main() { (A a) a = new A(); a.outer(1) } }
