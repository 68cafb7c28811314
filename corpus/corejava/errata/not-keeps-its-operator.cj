// Slide 71 loses the `!`, which would give false.
class Main extends Object { # void main() { (bool b) !b } }
