// The left operand is a value before the right one runs.
class Main extends Object { # void main() { (int n) n = 1; n + (n = 10; n) } }
