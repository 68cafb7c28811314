// Each call has its own parameters and locals.
class Maths extends Object {
  #
  int factorial(int n) { (bool done) { (int less)
    done = n <= 1;
    less = n - 1;
    if done then { 1 } else { this.factorial(less) * (less + 1) }
  }}
};
class Main extends Object { # void main() { (Maths m) m = new Maths(); m.factorial(5) } }
