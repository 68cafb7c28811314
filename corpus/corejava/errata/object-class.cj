// Unspecified: whether `Object` is "defined in the program".
class Main extends Object { # void main() { new Object() } }
