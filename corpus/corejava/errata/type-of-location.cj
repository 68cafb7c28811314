// The type of a location is its object's class, which here does not fit.
class A extends Object { # };
class B extends A { # };
class Main extends Object { # void main() { (B b) b = new A() } }
