// Slides 83 and 84 both apply: there is one argument too many, and it is not in V.
class A extends Object { # }
class Main extends Object { # void main() { new A(x) } }
