// `ret` has popped the local.
class Main extends Object { # void main() { { (int n) n = 1 }; n } }
