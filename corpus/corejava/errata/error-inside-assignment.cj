// No slide passes an error out of an assignment or a `ret`.
class Main extends Object { # void main() { (int n) n = unknown } }
