// A class does not get the fields of one that is declared beside it.
class A extends Object { # };
class B extends A { int n # };
class C extends A { # };
class D extends A { int n # };
class Main extends Object { # void main() { (A a) a = new C(); a.n } }
