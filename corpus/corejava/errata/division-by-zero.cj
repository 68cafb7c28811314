// Slide 53 does not say.
class Main extends Object { # void main() { 1 / 0 } }
