// Well-typed, and yet an error by slide 77.
class Main extends Object { # void main() { true == true; () } }
