// `javac` rejects this, too.
class Main {
  int get() { if (true) return 1; }
  public static void main(String[] args) {
  }
}
