// Slide 63 never looks at the right operand.
class Main extends Object { # void main() { true && 5 } }
