// A run checks the types of values, so this runs although `check` rejects it.
class A extends Object { # };
class B extends A { # };
class Holder extends Object { B b # };
class Main extends Object { # void main() { (A a) a = new B(); new Holder(a) } }
