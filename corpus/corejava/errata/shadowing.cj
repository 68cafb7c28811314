// Slide 14 assumes that names are unique. Where they are not, scope is lexical.
class A extends Object {
  #
  int m(int n) { { (int n) n = 5 }; n }
};
class Main extends Object { # void main() { (A a) a = new A(); a.m(1) } }
