// `is_subtype` would never end, so the program is not run.
class A extends B { # };
class B extends A { # };
class Main extends Object { # void main() { () } }
