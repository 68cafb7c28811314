// `javac` rejects this, too.
class Main {
  String toString() { return ""; }
  public static void main(String[] args) {
  }
}
