// Well-typed, but no receiver is bound.
class Main extends Object { # void main() { this; () } }
