// All arguments are read before any parameter is bound.
class A extends Object {
  #
  int m(int x, int y, bool again) { if again then { this.m(y, x, false) } else { x - y } }
};
class Main extends Object { # void main() { (A a) a = new A(); a.m(1, 10, true) } }
