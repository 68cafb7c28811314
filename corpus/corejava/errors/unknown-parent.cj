// The hierarchy is checked before the run.
class A extends Nowhere { # };
class Main extends Object { # void main() { () } }
