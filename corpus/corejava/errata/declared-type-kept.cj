// Holding a B does not stop the variable from holding an A later.
class A extends Object { # };
class B extends A { # };
class Main extends Object { # void main() { (A a) a = new B(); a = new A() } }
