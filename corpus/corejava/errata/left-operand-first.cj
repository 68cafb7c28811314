// Slide 54 would also allow an error at once. The trace shows the assignment first.
class Main extends Object { # void main() { (int n) (n = 1; n) + true } }
