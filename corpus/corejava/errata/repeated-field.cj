// Unspecified: the object has two fields `n`, and the name means the first.
class Cell extends Object { int n # };
class Twice extends Cell { int n # };
class Main extends Object { # void main() { (Twice t) t = new Twice(1, 2); t.n } }
