// The last parameter is substituted first, so the name means that one.
class A extends Object { # int m(int p, int p) { p } }
class Main extends Object { # void main() { (A a) a = new A(); a.m(1, 2) } }
