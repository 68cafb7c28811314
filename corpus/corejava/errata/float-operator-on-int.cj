// Slide 59 does not check the left operand.
class Main extends Object { # void main() { 1 +. 2.0 } }
