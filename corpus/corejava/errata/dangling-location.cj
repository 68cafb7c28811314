// Slide 24 needs a location that is not in H, which only a literal can give.
class Cell extends Object { int n # };
class Main extends Object { # void main() { (Cell c) c = @7; c.n } }
