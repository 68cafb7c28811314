// Slide 89 never uses the declared result type.
class A extends Object {
  #
  int m() { true }
};
class Main extends Object { # void main() { (A a) a = new A(); a.m() } }
