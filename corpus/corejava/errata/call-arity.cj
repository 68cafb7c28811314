// No method of this name takes two arguments, so slide 91 applies.
class A extends Object {
  #
  int m(int n) { n }
};
class Main extends Object { # void main() { (A a) a = new A(); a.m(1, 2) } }
