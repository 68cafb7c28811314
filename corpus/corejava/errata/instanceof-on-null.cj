// Java would give false.
class A extends Object { # };
class Main extends Object { # void main() { (A a) a instanceof A; () } }
