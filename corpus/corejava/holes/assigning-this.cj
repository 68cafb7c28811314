// Well-typed, but slide 89 gives `this` the run-time class as its type.
class A extends Object {
  #
  void reset() { this = new A() }
};
class B extends A { # };
class Main extends Object { # void main() { (A a) a = new B(); a.reset() } }
