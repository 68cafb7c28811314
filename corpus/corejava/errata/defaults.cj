// A local starts with the default value of its type.
class All extends Object { int i; float f; bool b; void v; All o; _|_ n # };
class Main extends Object {
  #
  void main() { (int i) { (float f) { (bool b) { (void v) { (All o) { (_|_ n)
    new All(i, f, b, v, o, n)
  }}}}}}
}
