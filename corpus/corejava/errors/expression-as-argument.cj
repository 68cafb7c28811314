// An argument is a variable or a literal.
class Cell extends Object { int n # };
class Main extends Object { # void main() { new Cell(1 + 1) } }
