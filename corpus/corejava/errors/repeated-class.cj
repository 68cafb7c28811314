// The hierarchy is checked before the run.
class A extends Object { # };
class A extends Object { # };
class Main extends Object { # void main() { () } }
