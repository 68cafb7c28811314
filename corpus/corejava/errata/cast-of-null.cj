// Java would give null.
class A extends Object { # };
class Main extends Object { # void main() { (A a) (A) a; () } }
