// Slides 89 and 91 do not mention inheritance.
class A extends Object {
  #
  int m() { 1 }
};
class B extends A { # };
class Main extends Object { # void main() { (B b) b = new B(); b.m() } }
