// Slide 47 drops the braces, and with them would go the declaration.
class Main extends Object { # void main() { (bool b) if b then { 1 } else { (int n) n + 2 } } }
