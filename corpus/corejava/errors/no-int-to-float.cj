// An int is not a float.
class Main extends Object { # void main() { (float f) f = 1 } }
