// The target is null until the right side has run.
class Cell extends Object { int n # };
class Main extends Object { # void main() { (Cell c) c.n = (c = new Cell(0); 7) } }
