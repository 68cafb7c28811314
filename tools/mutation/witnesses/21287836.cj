class A extends Object { int f # }; class B extends Object { int g # A pick(bool t, int n) { if t then { new A(n) } else { new B(n) } } }; class Main extends Object { # void main() { () } }
