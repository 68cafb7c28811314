// The branches meet at B, and not further up.
class A extends Object { # };
class B extends A { # };
class C extends B { # };
class D extends C { # };
class E extends D { # };
class F extends E { # };
class G extends B { # };
class Main extends Object { # void main() { (bool t) { (B b) b = if t then { new F() } else { new G() } } } }
