// Slide 79 could never find that the types differ.
class Main extends Object { # void main() { 1 < 1.5 } }
