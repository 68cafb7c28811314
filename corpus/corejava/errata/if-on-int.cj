// No slide covers this.
class Main extends Object { # void main() { (int n) if n then { 1 } else { 2 } } }
